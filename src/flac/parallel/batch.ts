/** A piece of a stream in memory that every thread sees. */
import { READ_SLACK } from "../codec/bit-reader.ts";
import { viewOf } from "../codec/pcm.ts";

/** The room in a batch, in bytes and in frames. */
export interface BatchSize {
  input: number;
  output: number;
  frames: number;
}

const FIELDS = 3;

/** The memory that one batch takes, which keeps the next one aligned. */
export function batchLength({ input, output, frames }: BatchSize): number {
  return Math.ceil((4 * (FIELDS + frames) + input + READ_SLACK + output) / 64) * 64;
}

/** Some frames' worth of input, and room for what becomes of it. */
export class Batch {
  readonly input: Uint8Array;
  readonly inputView: DataView;
  readonly output: Uint8Array;
  readonly outputView: DataView;
  /** Where each encoded frame ends in `output`. */
  readonly frameEnds: Uint32Array;
  private readonly fields: Uint32Array;

  constructor(memory: ArrayBufferLike, { start, size }: { start: number; size: BatchSize }) {
    this.fields = new Uint32Array(memory, start, FIELDS);
    this.frameEnds = new Uint32Array(memory, start + 4 * FIELDS, size.frames);
    const inputStart = start + 4 * (FIELDS + size.frames);
    this.input = new Uint8Array(memory, inputStart, size.input);
    this.inputView = new DataView(memory, inputStart, size.input + READ_SLACK);
    this.output = new Uint8Array(memory, inputStart + size.input + READ_SLACK, size.output);
    this.outputView = viewOf(this.output);
  }

  get inputLength(): number {
    return this.fields[0];
  }

  set inputLength(length: number) {
    this.fields[0] = length;
  }

  get outputLength(): number {
    return this.fields[1];
  }

  set outputLength(length: number) {
    this.fields[1] = length;
  }

  /** The number that the first encoded frame gets. */
  get firstFrame(): number {
    return this.fields[2];
  }

  set firstFrame(number: number) {
    this.fields[2] = number;
  }
}
