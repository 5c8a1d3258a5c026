/** `--show-tag=NAME FILE...`, which scripts run over whole libraries, without loading the rest of metaflac. */
import { findTagsQuickly } from "../../flac/metadata/quick-tags.ts";
import { Output, utf8Bytes } from "./output.ts";

const SHOW_TAG = /^--show-(?:tag|vc-field)=([\w ]+)$/;
const FILENAME_OPTIONS = ["--with-filename", "--no-filename"];

/** Gives the exit status, or nothing, with nothing done, for any other command line. */
export async function run(args: string[]): Promise<number | undefined> {
  const options = args.filter((word) => word.startsWith("-"));
  const files = args.filter((word) => !word.startsWith("-"));
  const [operation, ...others] = options.filter((word) => !FILENAME_OPTIONS.includes(word));
  const name = SHOW_TAG.exec(operation ?? "")?.[1].toLowerCase();
  if (name === undefined || others.length > 0 || files.length === 0) return undefined;
  const [withName, withoutName] = FILENAME_OPTIONS;
  const naming = options.findLast((word) => word !== operation) ?? (files.length > 1 ? withName : withoutName);
  const out = new Output({});
  let status = 0;
  for (const path of files) {
    const comments = findTagsQuickly(path, name);
    if (comments) {
      const prefix = naming === withName ? `${utf8Bytes(path)}:` : "";
      for (const comment of comments) out.write(`${prefix}${out.local(comment)}\n`);
    } else {
      out.flush();
      status |= await (await import("../metaflac.ts")).run([operation, naming, path]);
    }
  }
  out.flush();
  return status;
}
