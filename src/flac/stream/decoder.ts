/** From frames to packed samples, in order. Sound stretches go to other threads; the rest is read frame by frame. */
import { sameFormat } from "../codec/format.ts";
import { type Damage, type Frame, FrameReader, type StreamShape } from "../codec/frame-reader.ts";
import { pack, stride, viewOf } from "../codec/pcm.ts";
import { borrow, giveBack } from "../codec/spare-memory.ts";
import { Pool } from "../parallel/pool.ts";
import { BatchCutter, type Cut, DECODING_BATCH } from "./batch-cutter.ts";
import type { Input } from "./input.ts";

/** The samples of frames that follow each other, valid until the next piece. */
export interface Piece {
  /** Where the first frame starts in the stream, and the sample number in its header. */
  offset: number;
  firstSample: number;
  pcm: Uint8Array;
}

/** What decoding yields. `undefined` comes before each read, as a chance to wait for a pipe. */
export type Decoded = Piece | Damage | undefined;

const PIECE_LENGTH = 1 << 18;

/** Gathers frames into pieces, so that each write and each hash takes many. */
class PieceBuilder implements Disposable {
  private pcm: Uint8Array = new Uint8Array(0);
  private view = viewOf(this.pcm);
  private length = 0;
  private offset = 0;
  private firstSample = 0;

  constructor(private readonly shape: StreamShape) {}

  continues({ firstSample }: Frame): boolean {
    return this.length < PIECE_LENGTH && firstSample === this.firstSample + this.length / stride(this.shape);
  }

  add({ header, channels, offset, firstSample }: Frame): void {
    if (this.length === 0) [this.offset, this.firstSample] = [offset, firstSample];
    const end = this.length + header.blockSize * stride(this.shape);
    if (end > this.pcm.length) {
      const old = this.pcm;
      this.pcm = borrow(PIECE_LENGTH + end);
      this.pcm.set(old.subarray(0, this.length));
      this.view = viewOf(this.pcm);
    }
    pack(this.view, this.length, channels, header.blockSize, this.shape);
    this.length = end;
  }

  *flush(): Generator<Piece> {
    const { offset, firstSample, length } = this;
    this.length = 0;
    if (length > 0) yield { offset, firstSample, pcm: this.pcm.subarray(0, length) };
  }

  [Symbol.dispose](): void {
    if (this.pcm.length > 0) giveBack(this.pcm);
  }
}

/** Decodes from an input's position to its end. */
export class Decoder {
  readonly reader: FrameReader;
  private readonly shape: StreamShape;
  private readonly threads: number;

  constructor(
    private readonly input: Input,
    { shape, threads }: { shape: StreamShape; threads: number },
  ) {
    this.reader = new FrameReader(input.window, { shape });
    this.shape = shape;
    this.threads = threads;
  }

  *decode(): Generator<Decoded> {
    if (this.threads === 1) return yield* this.frameByFrame(Number.POSITIVE_INFINITY);
    const { input, shape, threads } = this;
    const pool = new Pool({ kind: "decode", shape }, { size: DECODING_BATCH, threads });
    try {
      while (!input.window.ended || input.window.length > 0) {
        yield* this.inBatches(pool);
        while (!pool.isEmpty) pool.take();
        yield* this.frameByFrame(input.position + DECODING_BATCH.input);
      }
    } finally {
      pool.close();
    }
  }

  /** Goes on until a run cannot be cut or does not decode. The window keeps each run until it has. */
  private *inBatches(pool: Pool): Generator<Decoded> {
    const { window } = this.input;
    const cutter = new BatchCutter(window, this.shape);
    const cuts: Cut[] = [];
    for (let ahead = 0, cutting = true; cutting || !pool.isEmpty; ) {
      if (!cutting || pool.isFull) {
        const { output, outputLength } = pool.take();
        if (outputLength === 0) return;
        const [{ length, firstSample }] = cuts.splice(0, 1);
        yield { offset: window.offset, firstSample, pcm: output.subarray(0, outputLength) };
        window.start += length;
        ahead -= length;
        this.reader.searching = false;
      } else if (!window.ended && window.length - ahead < DECODING_BATCH.input) {
        yield;
        this.input.fill();
      } else {
        const cut = cutter.cut(ahead);
        cutting = cut !== undefined;
        if (!cut) continue;
        pool.vacant.input.set(window.bytes.subarray(window.start + ahead, window.start + ahead + cut.length));
        pool.vacant.inputLength = cut.length;
        pool.submit();
        cuts.push(cut);
        ahead += cut.length;
      }
    }
  }

  private *frameByFrame(until: number): Generator<Decoded> {
    const { input, reader } = this;
    using builder = new PieceBuilder(this.shape);
    while (input.position < until) {
      const found = this.ofThisStream(reader.next());
      if (found && "header" in found) {
        if (!builder.continues(found)) yield* builder.flush();
        builder.add(found);
        continue;
      }
      yield* builder.flush();
      if (!found && input.window.ended) return;
      yield found;
      if (!found) input.fill();
    }
    yield* builder.flush();
  }

  private ofThisStream(found: Frame | Damage | undefined): Frame | Damage | undefined {
    if (!found || !("header" in found) || sameFormat(found.header, this.shape)) return found;
    return { offset: found.offset, cause: "a frame's rate, depth or channel count differs from the stream's" };
  }
}
