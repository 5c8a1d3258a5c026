/** Finding the frames of a stream, damaged or not. */
import { UserError } from "../../common/errors.ts";
import { BadFrame, ShortFrame } from "./bit-reader.ts";
import { ByteWindow } from "./byte-window.ts";
import type { AudioFormat } from "./format.ts";
import { FrameDecoder } from "./frame-decoder.ts";
import { type FrameHeader, isSync, MAX_HEADER_LENGTH, parseFrameHeader } from "./frame-header.ts";

/** What STREAMINFO tells the decoder. */
export interface StreamShape extends AudioFormat {
  minBlockSize: number;
  maxBlockSize: number;
}

/** A decoded frame. Its arrays are overwritten by the next. */
export interface Frame {
  header: FrameHeader;
  /** Where the frame starts in the stream, and its bytes. */
  offset: number;
  length: number;
  firstSample: number;
  /** `header.blockSize` samples of each channel; an array may be longer. */
  channels: Int32Array[];
}

/** A stretch of the stream that is not a frame. */
export interface Damage {
  offset: number;
  cause: string;
}

/** STREAMINFO's field for a frame's size has 24 bits. */
const MAX_FRAME_LENGTH = 1 << 24;
const USUAL_FRAME_LENGTH = 1 << 16;
const ID3V1_LENGTH = 128;
/** Samples that false frames may claim: so many, and so many more for each byte read. It bounds the time of a search. */
const FALSE_SAMPLES = 1 << 25;
const FALSE_SAMPLES_PER_BYTE = 16;

/** Reads the header at `start`, filling in what it leaves to STREAMINFO. */
export function headerAt(bytes: Uint8Array, start: number, end: number, shape?: AudioFormat): FrameHeader | undefined {
  const header = parseFrameHeader(bytes, start, end);
  if (!header) return undefined;
  header.sampleRate ||= shape?.sampleRate ?? 0;
  header.bitsPerSample ||= shape?.bitsPerSample ?? 0;
  return header.bitsPerSample === 0 ? undefined : header;
}

/** The number of a frame's first sample. */
export function firstSampleOf(header: FrameHeader, shape: StreamShape): number {
  // Streams older than the header's flag show that they count samples by a range of block sizes in STREAMINFO.
  const countsSamples = header.variable || shape.minBlockSize !== shape.maxBlockSize;
  return countsSamples ? header.number : header.number * (shape.maxBlockSize || header.blockSize);
}

/** Takes frames from the front of a window, passing over damage. */
export class FrameReader {
  /** The window's length that `next` asks for. */
  wanted = USUAL_FRAME_LENGTH;
  /** Set once an ID3v1 tag was found after the last frame. */
  sawId3v1 = false;
  /** Set while looking for a frame, when what is passed over needs no report. */
  searching = false;
  readonly decoder: FrameDecoder;
  /** Without STREAMINFO, the first frame supplies it. */
  shape?: StreamShape;
  private falseSamples = 0;

  constructor(
    private readonly window: ByteWindow,
    { shape, detailed }: { shape?: StreamShape; detailed?: boolean },
  ) {
    this.shape = shape;
    this.decoder = new FrameDecoder({ detailed });
  }

  /** The next frame or damage. Nothing means the end if the window has ended, and otherwise that it needs filling. */
  next(): Frame | Damage | undefined {
    const { window } = this;
    while (window.ended ? window.length > 0 : window.length >= this.wanted) {
      if (this.skipId3v1()) break;
      const found = this.readFrame();
      if (found === undefined) continue;
      if (typeof found !== "string") {
        this.searching = false;
        return found;
      }
      const { offset } = window;
      this.skipToSync();
      if (this.searching) continue;
      this.searching = true;
      return { offset, cause: found };
    }
    return undefined;
  }

  /** A frame, the reason why none is here, or nothing after asking for more bytes. */
  private readFrame(): Frame | string | undefined {
    const { window, decoder } = this;
    const { bytes, start, end, offset } = window;
    const header = headerAt(bytes, start, end, this.shape);
    if (!header) {
      if (!isSync(bytes, start)) return "lost sync: no frame starts here";
      return window.length < MAX_HEADER_LENGTH ? "the file ends inside a frame" : "a frame header is damaged";
    }
    try {
      window.start = decoder.decode(window.view, start, Math.min(end, start + MAX_FRAME_LENGTH), header);
    } catch (error) {
      this.falseSamples += header.blockSize * header.channels;
      if (this.falseSamples > FALSE_SAMPLES + FALSE_SAMPLES_PER_BYTE * offset) {
        throw new UserError(`by byte ${offset}, there are too many false frame headers to go on`);
      }
      if (error instanceof BadFrame) return error.message;
      if (!(error instanceof ShortFrame)) throw error;
      if (window.length >= MAX_FRAME_LENGTH) return "a frame is longer than 16 MiB";
      if (window.ended) return "the file ends inside a frame";
      this.wanted = Math.min(2 * window.length, MAX_FRAME_LENGTH);
      return undefined;
    }
    this.shape ??= { ...header, minBlockSize: header.blockSize, maxBlockSize: header.blockSize };
    const firstSample = firstSampleOf(header, this.shape);
    return { header, offset, length: window.start - start, firstSample, channels: decoder.channels(header.channels) };
  }

  private skipToSync(): void {
    const { window } = this;
    do window.start++;
    while (window.length > 1 && !isSync(window.bytes, window.start));
  }

  private skipId3v1(): boolean {
    const { window } = this;
    if (window.length !== ID3V1_LENGTH) return false;
    if (String.fromCharCode(...window.bytes.subarray(window.start, window.start + 3)) !== "TAG") return false;
    window.start = window.end;
    this.sawId3v1 = true;
    return true;
  }
}

/**
 * Decodes every frame. `read` fills its buffer with the next bytes, from the first frame on, and gives their count
 * (0 at the end). Offsets are counted from `offset`. Damage is a `UserError` that names its place and cause.
 */
export function* decodeFrames(
  read: (buffer: Uint8Array) => number,
  { shape, offset = 0 }: { shape?: StreamShape; offset?: number },
): Generator<Frame> {
  const window = new ByteWindow(offset);
  const reader = new FrameReader(window, { shape });
  for (;;) {
    const found = reader.next();
    if (found && "cause" in found) throw new UserError(`at byte ${found.offset}, ${found.cause}`);
    if (found) yield found;
    else if (window.ended) return;
    else window.added(read(window.room(reader.wanted)));
  }
}
