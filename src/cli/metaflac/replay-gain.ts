/** `--add-replay-gain` and `--scan-replay-gain`, which treat the files as one album. */
import { UserError } from "../../common/errors.ts";
import { type AudioFormat, sameFormat } from "../../flac/codec/format.ts";
import { checkReplayGainFormat, type Loudness, loudnessOf } from "../../flac/replaygain/analysis.ts";
import { analyseFile } from "../../flac/replaygain/scan.ts";
import { formatFixed, setReplayGain } from "../../flac/replaygain/tags.ts";
import { notice } from "../../host/report.ts";
import type { Batch } from "./batch.ts";
import type { Job } from "./job.ts";
import { utf8Bytes } from "./output.ts";
import { tagsToEdit } from "./tag-options.ts";

function describe({ sampleRate, channels, bitsPerSample }: AudioFormat): string {
  return `${sampleRate} Hz, ${bitsPerSample} bits, ${channels === 1 ? "mono" : "stereo"}`;
}

/** Finds every unsuitable file before any time goes into decoding. */
function checkFormats(batch: Batch, paths: readonly string[]): void {
  let first: AudioFormat | undefined;
  for (const path of paths) {
    batch.read(path, ({ info }) => {
      checkReplayGainFormat(info);
      first ??= info;
      if (!sameFormat(info, first)) throw new UserError(`it is ${describe(info)}, but the album is ${describe(first)}`);
    });
  }
}

/** Each file's values, or nothing if any file has failed. */
function measure(batch: Batch, paths: readonly string[]): { track: Loudness; album: Loudness }[] | undefined {
  if (!batch.failed) checkFormats(batch, paths);
  if (batch.failed) return undefined;
  const tracks = paths.flatMap((path) => batch.read(path, analyseFile) ?? []);
  if (batch.failed) return undefined;
  const album = loudnessOf(tracks);
  return tracks.map((track) => ({ track: loudnessOf([track]), album }));
}

/** Does the request's album steps, on the files as the other operations have left them. */
export async function runAlbumSteps(batch: Batch): Promise<void> {
  const { files, output, dryRun, json, albumSteps } = batch.request;
  const paths = output === undefined || dryRun ? files : [output];
  const results = measure(batch, paths);
  if (!results) {
    if (files.length > 1)
      notice("No file got ReplayGain values, because an album's gain depends on all of its tracks.");
    return;
  }
  for (const step of albumSteps) {
    for (const [index, { track, album }] of results.entries()) {
      if (step === "add") {
        const tag = (job: Job): void => setReplayGain(tagsToEdit(job), { track, album });
        await batch.edit(paths[index], { operations: [tag], usePadding: true, output: dryRun ? output : undefined });
      } else if (json) batch.recordOf(files[index]).replayGain = { album, track };
      else {
        const values = [album.gain, album.peak, track.gain, track.peak].map((value) => formatFixed(value, 6));
        batch.out.write(utf8Bytes(`${files[index]}: ${values.join(" ")}\n`));
      }
    }
  }
}
