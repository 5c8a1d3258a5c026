/** Finding and reading the samples of a WAV, RF64, Wave64, AIFF or raw file. */
import { UserError } from "../../common/errors.ts";
import { checkFormat } from "../codec/encoder/settings.ts";
import type { Input } from "../stream/input.ts";
import type { SampleRange } from "../stream/reader.ts";
import { parseAiffFormat } from "./aiff-format.ts";
import { type Chunk, chunksOf, type Framing, IFF, WAVE64 } from "./chunks.ts";
import { packer } from "./layout.ts";
import { EXTENSIBLE_LENGTH, parseWaveFormat, type SampleDescription } from "./wave-format.ts";

/** Where a file's samples are. */
export interface PcmFile extends SampleDescription {
  start: number;
  /** In bytes. Unknown when they run to the end of a pipe. */
  length?: number;
}

/** What RF64 puts in a size field whose true value is in the `ds64` chunk. */
export const SIZE_ELSEWHERE = 0xffffffff;
/** The offset and block size that start an `SSND` chunk. */
export const SOUND_PREFIX_LENGTH = 8;
/** Programs that write to a pipe state a length of zero, or one just short of 2 GiB or 4 GiB. */
const STAND_IN_LENGTHS = [
  [0, 0],
  [0x7f000000, 0x7f000008],
  [0x7fffefe0, 0x80000000],
  [0xffffff00, SIZE_ELSEWHERE],
  [2 ** 62, Number.POSITIVE_INFINITY],
];

/** Reads a file's chunks up to its samples, or further if it describes them only afterwards. */
class HeaderReader {
  private description?: SampleDescription;
  private sound?: { start: number; length: number };
  private readonly formType: string;
  /** The file's length, and in RF64 that of its samples, as stated. */
  private statedSize: number;
  private longLength?: number;

  constructor(
    private readonly input: Input,
    private readonly framing: Framing,
  ) {
    const header = input.take(framing.headerLength + framing.nameLength);
    if (header.length < framing.headerLength + framing.nameLength) throw new UserError("its header is cut off");
    this.statedSize = framing.headerLength + framing.bodyLength(header);
    this.formType = header.toString("latin1", framing.headerLength);
  }

  read(ignoreSizes: boolean): PcmFile {
    const { input, framing } = this;
    const [formatName, soundName] = framing === IFF ? ["COMM", "SSND"] : ["fmt ", "data"];
    for (const chunk of chunksOf(input, framing)) {
      if (chunk.name === soundName) this.readSound(chunk);
      else if (chunk.name === formatName) this.readFormat(input.take(Math.min(chunk.length, EXTENSIBLE_LENGTH)));
      else if (chunk.name === "ds64") this.readLongSizes(input.take(16));
      const { sound, description } = this;
      if (sound && description) {
        return {
          ...description,
          start: sound.start,
          length: ignoreSizes ? this.rest(sound.start) : this.trueLength(sound),
        };
      }
      if (sound && input.size === undefined) throw new UserError(`a pipe needs its ${formatName.trim()} chunk first`);
    }
    throw new UserError(
      `it ends at byte ${input.position} with no ${this.description ? soundName : formatName.trim()} chunk`,
    );
  }

  private readFormat(body: Buffer): void {
    this.description = this.framing === IFF ? parseAiffFormat(body, this.formType === "AIFC") : parseWaveFormat(body);
    checkFormat(this.description.format);
  }

  private readLongSizes(body: Buffer): void {
    if (body.length < 16) return;
    this.statedSize = this.framing.headerLength + Number(body.readBigUInt64LE(0));
    this.longLength = Number(body.readBigUInt64LE(8));
  }

  private readSound(chunk: Chunk): void {
    if (chunk.length === SIZE_ELSEWHERE) chunk.length = this.longLength ?? chunk.length;
    const prefix = this.input.take(this.framing === IFF ? SOUND_PREFIX_LENGTH : 0);
    const skipped = prefix.length === SOUND_PREFIX_LENGTH ? SOUND_PREFIX_LENGTH + prefix.readUInt32BE(0) : 0;
    this.sound = { start: chunk.bodyStart + skipped, length: Math.max(0, chunk.length - skipped) };
  }

  private rest(start: number): number | undefined {
    return this.input.size === undefined ? undefined : Math.max(0, this.input.size - start);
  }

  private trueLength({ start, length }: { start: number; length: number }): number | undefined {
    const { input, statedSize } = this;
    const looksUnset = STAND_IN_LENGTHS.some(([low, high]) => length >= low && length <= high);
    if (looksUnset && statedSize !== input.size) return this.rest(start);
    if (this.framing !== WAVE64 && (this.rest(start) ?? 0) - length >= 2 ** 32) {
      throw new UserError("it is too long for the sizes in its header; --ignore-chunk-sizes reads all of it");
    }
    return length;
  }
}

/** Reads the header of the chunked file that an input starts. `ignoreSizes` takes the samples to run to its end. */
export function readPcmHeader(
  input: Input,
  { framing, ignoreSizes = false }: { framing: Framing; ignoreSizes?: boolean },
): PcmFile {
  return new HeaderReader(input, framing).read(ignoreSizes);
}

/** The bytes that one sample of every channel takes in a file. */
export function fileStride({ layout, format }: SampleDescription): number {
  return layout.bytes * format.channels;
}

/** Packed samples, each run valid until the next. An empty run comes before each read of the input. */
export function* readPcm(input: Input, { file, range }: { file: PcmFile; range: SampleRange }): Generator<Uint8Array> {
  const { window } = input;
  const step = fileStride(file);
  const pack = packer(file.layout, file.format);
  const end = file.start + (range.end === undefined ? (file.length ?? Number.POSITIVE_INFINITY) : range.end * step);
  input.seek(file.start + range.start * step);
  for (;;) {
    const length = Math.max(0, Math.min(window.length, end - input.position));
    const whole = length - (length % step);
    if (whole > 0) yield pack(window.bytes.subarray(window.start, window.start + whole));
    window.start += whole;
    if (!window.ended && input.position + window.length < end) {
      yield new Uint8Array(0);
      input.fill();
    } else if (whole === length) return;
    else throw new UserError(`its samples end part-way through one, at byte ${input.position}`);
  }
}
