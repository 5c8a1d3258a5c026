/**
 * The `--show-*` operations, which scripts run over whole libraries, without loading the rest of metaflac. Such a run is
 * over in milliseconds, of which a growing heap would take several. So an ordinary file allocates nothing.
 */
import { Glance, type TextVisitor } from "../../flac/metadata/glance.ts";
import { Output } from "./output.ts";

const SHOW_TAG = ["--show-tag=", "--show-vc-field="];
const WITH_NAME = "--with-filename";
const WITHOUT_NAME = "--no-filename";

/** Prints an operation's lines for the file that was last glanced at. */
type Show = () => void;

/** Where the lines come from and go to. */
interface Report {
  glance: Glance;
  out: Output;
  /** The file's name, if lines start with it. */
  heading?: string;
}

function startLine({ out, heading }: Report): void {
  if (heading === undefined) return;
  out.writeText(heading);
  out.write(":");
}

/** The lower-case name that an option asks to see, if it is a legal one. */
function tagNameIn(option: string): string | undefined {
  const start = option.indexOf("=") + 1;
  if (start === option.length || !SHOW_TAG.includes(option.slice(0, start))) return undefined;
  for (let i = start; i < option.length; i++) {
    if (option[i] < " " || option[i] > "}" || option[i] === "=") return undefined;
  }
  return option.slice(start).toLowerCase();
}

function showTags(option: string, report: Report): Show | undefined {
  const { glance, out } = report;
  const line: TextVisitor = (bytes, start, end) => {
    startLine(report);
    if (!out.writeIfAscii(bytes, start, end)) out.write(out.shown(bytes.subarray(start, end)));
    out.write("\n");
  };
  const name = tagNameIn(option);
  if (name) return () => glance.visitComments(line, name);
  if (option === "--show-vendor-tag") return () => glance.visitVendor(line);
  if (option !== "--show-all-tags" && option !== "--export-tags-to=-") return undefined;
  return () => glance.visitComments((bytes, start, end) => out.write(`${out.local(bytes.subarray(start, end))}\n`));
}

async function showField(option: string, report: Report): Promise<Show | undefined> {
  if (!option.startsWith("--show-")) return undefined;
  const read = (await import("./stream-info-fields.ts")).fieldReader(option.slice("--show-".length));
  if (!read) return undefined;
  return () => {
    startLine(report);
    report.out.write(`${read(report.glance.streamInfo)}\n`);
  };
}

/** Gives the exit status, or nothing, with nothing done, for any other command line. */
export async function run(args: string[]): Promise<number | undefined> {
  const operations: string[] = [];
  let files = 0;
  let naming: string | undefined;
  for (let i = 0; i < args.length; i++) {
    const word = args[i];
    if (word[0] !== "-") files++;
    else if (word === WITH_NAME || word === WITHOUT_NAME) naming = word;
    else operations.push(word);
  }
  if (operations.length === 0 || files === 0) return undefined;
  naming ??= files > 1 ? WITH_NAME : WITHOUT_NAME;
  const report: Report = { glance: new Glance(), out: new Output({}), heading: undefined };
  const shows: Show[] = [];
  for (const option of operations) {
    const show = showTags(option, report) ?? (await showField(option, report));
    if (!show) return undefined;
    shows.push(show);
  }
  let status = 0;
  for (let i = 0; i < args.length; i++) {
    const path = args[i];
    if (path[0] === "-") continue;
    if (report.glance.take(path)) {
      if (naming === WITH_NAME) report.heading = path;
      for (let j = 0; j < shows.length; j++) shows[j]();
    } else {
      report.out.flush();
      status |= await (await import("../metaflac.ts")).run([...operations, naming, path]);
    }
  }
  report.out.flush();
  return status;
}
