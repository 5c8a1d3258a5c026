/** AVI with lossless PNG frames and 16-bit stereo sound. */
import type { Picture } from "../../emu/picture.ts";
import { encodePng } from "../image/png.ts";
import type { MovieEncoder, MovieShape } from "./movie.ts";

const HAS_INDEX = 0x10;
const IS_INTERLEAVED = 0x100;
const KEY_FRAME = 0x10;
const PCM = 1;
const CHANNELS = 2;
const SAMPLE_BYTES = 2 * CHANNELS;
/** The frame rate is a fraction with this below the line. */
const RATE_SCALE = 1_000_000;
/** Many readers take sizes as signed. The rest is room for the index. */
const LARGEST_DATA = 1900 << 20;

/** A number is 32 bits, and a string is its characters. */
type Part = number | string | Uint8Array;

function pack(parts: readonly Part[]): Buffer {
  return Buffer.concat(
    parts.map((part) => (typeof part === "number" ? new Uint8Array(Uint32Array.of(part).buffer) : Buffer.from(part))),
  );
}

function chunk(name: string, parts: readonly Part[]): Buffer {
  const body = pack(parts);
  return pack([name, body.length, body, body.length % 2 === 1 ? "\0" : ""]);
}

/** Two 16-bit fields. */
const pair = (first: number, second: number): number => first | (second << 16);

/** Encodes one movie. */
export class AviEncoder implements MovieEncoder {
  private readonly index: number[] = [];
  /** Of the list of frames, its name included. */
  private dataSize = 4;
  private frames = 0;
  private samples = 0;

  constructor(private readonly shape: MovieShape) {}

  get isFull(): boolean {
    return this.dataSize + 4 * this.index.length > LARGEST_DATA;
  }

  header(): Uint8Array {
    const { width, height, rate, sampleRate } = this.shape;
    const { frames, samples, dataSize, index } = this;
    const scaledRate = Math.round(rate * RATE_SCALE);
    const streams = chunk("LIST", [
      "hdrl",
      chunk("avih", [
        Math.round(1e6 / rate),
        0,
        0,
        HAS_INDEX | IS_INTERLEAVED,
        frames,
        0,
        2,
        0,
        width,
        height,
        0,
        0,
        0,
        0,
      ]),
      chunk("LIST", [
        "strl",
        chunk("strh", ["vids", "MPNG", 0, 0, 0, RATE_SCALE, scaledRate, 0, frames, 0, -1, 0, 0, pair(width, height)]),
        chunk("strf", [40, width, height, pair(1, 24), "MPNG", 3 * width * height, 0, 0, 0, 0]),
      ]),
      chunk("LIST", [
        "strl",
        chunk("strh", ["auds", 0, 0, 0, 0, 1, sampleRate, 0, samples, 0, -1, SAMPLE_BYTES, 0, 0]),
        chunk("strf", [pair(PCM, CHANNELS), sampleRate, sampleRate * SAMPLE_BYTES, pair(SAMPLE_BYTES, 16)]),
      ]),
    ]);
    const size = 4 + streams.length + 8 + dataSize + 8 + 4 * index.length;
    return pack(["RIFF", size, "AVI ", streams, "LIST", dataSize, "movi"]);
  }

  frame(picture: Picture, samples: Int16Array): Uint8Array {
    const sound = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    this.frames++;
    this.samples += samples.length / CHANNELS;
    return Buffer.concat([this.indexed("00dc", encodePng(picture)), this.indexed("01wb", sound)]);
  }

  trailer(): Uint8Array {
    return chunk("idx1", [new Uint8Array(Uint32Array.from(this.index).buffer)]);
  }

  private indexed(name: string, body: Uint8Array): Buffer {
    const bytes = chunk(name, [body]);
    this.index.push(bytes.readUInt32LE(0), KEY_FRAME, this.dataSize, body.length);
    this.dataSize += bytes.length;
    return bytes;
  }
}
