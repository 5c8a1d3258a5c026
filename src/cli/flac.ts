/** `vblank flac`: encodes, decodes, tests and analyses FLAC, with flac's command line. */
import { UserError } from "../common/errors.ts";
import { VERSION } from "../common/version.ts";
import { divertOutput, print, warn } from "../host/report.ts";
import { analyzeFile } from "./flac/analyze.ts";
import { decodeFile, testFile } from "./flac/decode.ts";
import { Encoding } from "./flac/encode.ts";
import { InputFile } from "./flac/input-file.ts";
import { Interruption } from "./flac/interruption.ts";
import type { Job } from "./flac/job.ts";
import { OPTION_GROUPS } from "./flac/options.ts";
import { parseRequest } from "./flac/parse.ts";
import { checkWarning, Reporter } from "./flac/reporter.ts";
import type { Request } from "./flac/request.ts";
import { formatHelp } from "./options/help.ts";

/** The newest flac whose options are all taken. Scripts read it from `--version`. */
const COMPATIBLE_VERSION = "1.5.0";
const STDERR = 2;

/** For shell completions. */
export const options = OPTION_GROUPS;

/** The text of `vblank help flac`. */
export function help(): string {
  const opening = `Usage: vblank flac [options] FILE...       encode WAV, RF64, Wave64, AIFF, raw samples or FLAC
       vblank flac -d [options] FILE...    decode
       vblank flac -t FILE...              test

A FILE of - is stdin. Most options have an opposite, such as --no-padding or --no-seektable.`;
  return formatHelp(opening, OPTION_GROUPS);
}

/** Does the work on each input in turn. One that fails does not stop the others. */
async function forEachFile(request: Request, work: (job: Job) => Promise<void>): Promise<boolean> {
  const written = new Set<string>();
  let succeeded = true;
  for (const path of request.files) {
    const reporter = new Reporter(path, request);
    try {
      using file = new InputFile(path);
      await using interruption = new Interruption();
      await work({ request, file, reporter, interruption, written });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      reporter.error(error.message);
      succeeded = false;
    }
  }
  return succeeded;
}

async function encodeAll(request: Request): Promise<boolean> {
  const encoding = new Encoding(request);
  const succeeded = await forEachFile(request, (job) => encoding.encodeFile(job));
  if (succeeded) encoding.finish();
  else if (request.replayGain) throw new UserError("no ReplayGain tags were added, as the album is not complete");
  return succeeded;
}

/** Runs the command. Every failure has status 1, as in flac. */
export async function run(args: string[]): Promise<number> {
  if (args.includes("--totally-silent")) divertOutput((_, descriptor) => descriptor === STDERR);
  const request = parseRequest(args);
  const { mode, show, files } = request;
  if (show || files.length === 0) {
    print(show === "version" ? `flac ${COMPATIBLE_VERSION} (vblank ${VERSION})` : help());
    return 0;
  }
  for (const message of request.warnings) {
    checkWarning(message, request);
    warn(message);
  }
  const decoding = { decode: decodeFile, test: testFile, analyze: analyzeFile };
  return (await (mode === "encode" ? encodeAll(request) : forEachFile(request, decoding[mode]))) ? 0 : 1;
}
