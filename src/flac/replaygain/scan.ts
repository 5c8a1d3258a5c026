import { UserError } from "../../common/errors.ts";
import { sameFormat } from "../codec/format.ts";
import type { FlacFile } from "../metadata/file.ts";
import { TrackAnalysis } from "./analysis.ts";

/** Decodes and measures a file. */
export function analyseFile(file: FlacFile): TrackAnalysis {
  const analysis = new TrackAnalysis(file.info);
  for (const { header, channels, offset } of file.frames()) {
    if (!sameFormat(header, file.info)) throw new UserError(`at byte ${offset}, the audio changes its format`);
    analysis.add(channels, header.blockSize);
  }
  return analysis;
}
