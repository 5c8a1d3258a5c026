import { UserError } from "../../common/errors.ts";
import { sameFormat } from "../../flac/codec/format.ts";
import { stride } from "../../flac/codec/pcm.ts";
import { CD } from "../../flac/metadata/cuesheet.ts";
import type { Audio } from "./job.ts";

const CD_FORMAT = { sampleRate: CD.sampleRate, channels: 2, bitsPerSample: 16 };
const SECTOR = Number(CD.sector);
const STEP = stride(CD_FORMAT);

/** `--sector-align`: what overhangs a track's last whole sector opens the next track, and the last is filled with silence. */
export class SectorAligner {
  private carried: Uint8Array = new Uint8Array(0);

  align(audio: Audio, { last }: { last: boolean }): Audio {
    if (!sameFormat(audio.format, CD_FORMAT) || audio.length === undefined) {
      throw new UserError("--sector-align needs 16-bit stereo at 44100 Hz, of a known length");
    }
    const sectors = (this.carried.length / STEP + audio.length) / SECTOR;
    const length = SECTOR * (last ? Math.ceil(sectors) : Math.floor(sectors));
    return { ...audio, length, runs: this.runs(audio, length) };
  }

  private *runs({ runs }: Audio, length: number): Generator<Uint8Array> {
    let left = length * STEP;
    const overhang: Uint8Array[] = [];
    for (const source of [[this.carried], runs]) {
      for (const pcm of source) {
        const used = Math.min(left, pcm.length);
        if (used < pcm.length) overhang.push(pcm.slice(used));
        left -= used;
        yield pcm.subarray(0, used);
      }
    }
    this.carried = new Uint8Array(Buffer.concat(overhang));
    yield new Uint8Array(left % (SECTOR * STEP));
  }
}
