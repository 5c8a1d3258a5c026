/** From flac's command line to a request that makes sense. */
import { UserError } from "../../common/errors.ts";
import { getopt } from "../getopt.ts";
import { gnuSpelling } from "../options/group.ts";
import { APPLY_GAIN, OPTION_GROUPS } from "./options.ts";
import { Request } from "./request.ts";

/** Each row is a mistake, and what to say of it. */
function mistakes(request: Request): [unknown, string][] {
  const { mode, files, skip, until, cue, outputName, raw, sectorAlign, replayGain } = request;
  const encoding = mode === "encode";
  const part = skip?.amount || until || cue;
  const toStdout = outputName === undefined ? request.toStdout || files.includes("-") : outputName === "-";
  const describesInput = raw.channels ?? raw.bitsPerSample ?? raw.sampleRate;
  return [
    [outputName !== undefined && files.length > 1, "-o names one output, but there are several inputs"],
    [outputName !== undefined && request.outputPrefix !== undefined, "-o and --output-prefix cannot be used together"],
    [request.cueSheet !== undefined && files.length > 1, "--cuesheet describes one file, but there are several"],
    [mode === "test" && part, "-t tests whole files, so it takes no --skip, --until or --cue"],
    [cue && encoding, "--cue is only for decoding"],
    [cue && (skip || until), "--cue cannot be used with --skip or --until"],
    [request.chained && part, "--decode-chained-stream cannot be used with --skip, --until or --cue"],
    [!encoding && describesInput, "--channels, --bps and --sample-rate are only for encoding"],
    [!encoding && (sectorAlign || replayGain), "--sector-align and --replay-gain are only for encoding"],
    [sectorAlign && (part || request.cueSheet), "--sector-align cannot be used with --skip, --until or --cuesheet"],
    [sectorAlign && request.deleteInput, "--sector-align moves samples between files, so it deletes no input"],
    [replayGain && toStdout, "--replay-gain cannot write its tags to stdout"],
    [replayGain && request.ogg, "--replay-gain cannot write its tags to Ogg FLAC"],
    [
      request.ignoreChunkSizes && (until || sectorAlign || request.cueSheet || request.foreignChunks),
      "--ignore-chunk-sizes cannot be used with --until, --sector-align, --cuesheet or --keep-foreign-metadata",
    ],
    [
      request.foreignChunks === "required" && (part || sectorAlign || mode === "test" || mode === "analyze"),
      "--keep-foreign-metadata is only for encoding or decoding whole files",
    ],
  ];
}

/** Applies the options in the order written. */
export function parseRequest(args: readonly string[]): Request {
  const request = new Request();
  const specs = OPTION_GROUPS.flatMap(({ options }) => options);
  const applyGain = gnuSpelling(APPLY_GAIN.name);
  const words = args.map((word) => (word.length > "--apo".length && applyGain.startsWith(word) ? `${word}=` : word));
  for (const word of getopt(words, specs)) {
    if ("operand" in word) request.files.push(word.operand);
    else {
      try {
        word.spec.apply(request, word.value);
      } catch (error) {
        throw error instanceof UserError ? new UserError(`${gnuSpelling(word.spec.name)}: ${error.message}`) : error;
      }
    }
  }
  const mistake = mistakes(request).find(([made]) => made);
  if (mistake) throw new UserError(mistake[1]);
  return request;
}
