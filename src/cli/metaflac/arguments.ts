/** metaflac's option table, and the rules for combining its rows. */
import { UserError } from "../../common/errors.ts";
import { getopt } from "../getopt.ts";
import type { OptionGroup } from "../options/group.ts";
import { addSeekPoints, BLOCK_OPTIONS } from "./block-options.ts";
import { Request } from "./job.ts";
import { MAJOR_OPTIONS, SELECTION_OPTIONS } from "./major-options.ts";
import { fileName, type Option, option } from "./option.ts";
import { REPAIR_OPTIONS, SHOW_OPTIONS } from "./stream-info-options.ts";
import { TAG_OPTIONS } from "./tag-options.ts";

function setting(name: string, { summary, ...change }: Partial<Request> & { summary: string }): Option {
  return option(name, { summary, apply: (request) => Object.assign(request, change) });
}

const GENERAL_OPTIONS: readonly Option[] = [
  option("output-name=FILE", {
    aliases: ["o"],
    summary: "write the result here, and leave the original alone",
    apply: (request, path) => Object.assign(request, { output: fileName(path), singleFileOption: "-o" }),
  }),
  setting("dry-run", { summary: "show what would change, and write nothing", dryRun: true }),
  setting("json", { summary: "print JSON", json: true }),
  setting("preserve-modtime", { summary: "keep the modification time", preserveModtime: true }),
  setting("with-filename", {
    summary: "start each line with the file's name, as for several files",
    withFilename: true,
  }),
  setting("no-filename", { summary: "never do so", withFilename: false }),
  setting("no-utf8-convert", { summary: "do not convert tags from or to the locale's character set", raw: true }),
  setting("dont-use-padding", { summary: "let the file shrink and grow instead of its padding", usePadding: false }),
  setting("no-cued-seekpoints", { summary: "add no seek points for an imported cuesheet", cuedSeekPoints: false }),
  setting("version", { summary: "show the version", question: "version" }),
  { ...setting("help", { summary: "show this text", question: "help" }), aliases: ["h"] },
];

/** Every option, as help lists them. */
export const OPTION_GROUPS = [
  { title: "Options", options: GENERAL_OPTIONS },
  { title: "Stream information", options: SHOW_OPTIONS },
  { title: "Tags", options: TAG_OPTIONS },
  { title: "Pictures, cuesheets, seek points and padding", options: BLOCK_OPTIONS },
  { title: "Major operations (one at a time, and none of the operations above)", options: MAJOR_OPTIONS },
  { title: "Choosing blocks", options: SELECTION_OPTIONS },
  { title: "Repairs", options: REPAIR_OPTIONS, hidden: true },
].map((group) => ({ ...group, gnu: true })) satisfies OptionGroup[];

function applyOption(request: Request, { spec, value }: { spec: Option; value: string }): void {
  try {
    if (spec.choices && !spec.choices.includes(value))
      throw new UserError(`"${value}" is not one of ${spec.choices.join(", ")}`);
    spec.apply(request, value);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`--${spec.name}: ${error.message}`) : error;
  }
}

function checkCombination(request: Request, used: readonly Option[]): void {
  const { files, operations, albumSteps, edit, singleFileOption } = request;
  if (files.length === 0) throw new UserError("no FLAC file is named; see metaflac --help");
  const [major, secondMajor] = used.filter((spec) => MAJOR_OPTIONS.includes(spec));
  if (secondMajor) throw new UserError(`--${major.name} and --${secondMajor.name} cannot be combined`);
  if (major && operations.length + albumSteps.length + Number(edit) > 1) {
    throw new UserError(`--${major.name} cannot be combined with other operations`);
  }
  if (used.filter(({ name }) => name === "import-cuesheet-from").length > 1) {
    throw new UserError("--import-cuesheet-from may be given only once");
  }
  if (singleFileOption && files.length > 1) throw new UserError(`${singleFileOption} takes a single FLAC file`);
  if (request.json && request.dataFormat !== "text")
    throw new UserError("--json cannot be combined with a binary format");
  if (request.output === "-") throw new UserError("-o needs a file name; metaflac cannot be used as a pipe");
}

/** Understands a command line, touching no file. */
export function parseRequest(args: readonly string[]): Request {
  const request = new Request();
  const used: Option[] = [];
  for (const word of getopt(
    args,
    OPTION_GROUPS.flatMap(({ options }) => options),
  )) {
    if ("operand" in word) request.files.push(word.operand);
    else {
      applyOption(request, word);
      used.push(word.spec);
    }
  }
  if (request.question) return request;
  checkCombination(request, used);
  request.listing = used.some(({ name }) => name === "list");
  if (request.operations.length > 0) request.operations.push(addSeekPoints);
  return request;
}
