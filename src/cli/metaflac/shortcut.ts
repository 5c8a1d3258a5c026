/** The `--show-*` operations, which scripts run over whole libraries, without loading the rest of metaflac. */
import { Glance } from "../../flac/metadata/glance.ts";
import { Output, utf8Bytes } from "./output.ts";

const SHOW_TAG = /^--show-(?:tag|vc-field)=([\w ]+)$/;
const [WITH_NAME, WITHOUT_NAME] = ["--with-filename", "--no-filename"];

/** Prints an operation's lines for the file that was last glanced at. */
type Show = (prefix: string) => void;

async function showFor(option: string, { glance, out }: { glance: Glance; out: Output }): Promise<Show | undefined> {
  const name = SHOW_TAG.exec(option)?.[1].toLowerCase();
  if (name !== undefined || option === "--show-vendor-tag") {
    return (prefix) => {
      for (const text of name ? glance.comments(name) : glance.vendor()) out.write(`${prefix}${out.shown(text)}\n`);
    };
  }
  if (option === "--show-all-tags" || option === "--export-tags-to=-") {
    return () => {
      for (const comment of glance.comments()) out.write(`${out.local(comment)}\n`);
    };
  }
  if (!option.startsWith("--show-")) return undefined;
  const read = (await import("./stream-info-fields.ts")).fieldReader(option.slice("--show-".length));
  return read && ((prefix) => out.write(`${prefix}${read(glance.streamInfo)}\n`));
}

/** Gives the exit status, or nothing, with nothing done, for any other command line. */
export async function run(args: string[]): Promise<number | undefined> {
  const files: string[] = [];
  const operations: string[] = [];
  let naming: string | undefined;
  for (const word of args) {
    if (word[0] !== "-") files.push(word);
    else if (word === WITH_NAME || word === WITHOUT_NAME) naming = word;
    else operations.push(word);
  }
  if (operations.length === 0 || files.length === 0) return undefined;
  naming ??= files.length > 1 ? WITH_NAME : WITHOUT_NAME;
  const glance = new Glance();
  const out = new Output({});
  const shows: Show[] = [];
  for (const option of operations) {
    const show = await showFor(option, { glance, out });
    if (!show) return undefined;
    shows.push(show);
  }
  let status = 0;
  for (const path of files) {
    if (glance.take(path)) {
      const prefix = naming === WITH_NAME ? `${utf8Bytes(path)}:` : "";
      for (let i = 0; i < shows.length; i++) shows[i](prefix);
    } else {
      out.flush();
      status |= await (await import("../metaflac.ts")).run([...operations, naming, path]);
    }
  }
  out.flush();
  return status;
}
