/** Samples as files store them, and their conversion to and from the codec's packed form. */
import { UserError } from "../../common/errors.ts";
import type { AudioFormat } from "../codec/format.ts";
import { sampleBytes, viewOf } from "../codec/pcm.ts";

/** How a file stores a sample. Its bits stand at the top of its bytes. */
export interface SampleLayout {
  bytes: number;
  bigEndian: boolean;
  unsigned: boolean;
}

/** Converts whole samples. The result is valid until the next call. */
export type Converter = (samples: Uint8Array) => Uint8Array;

const SIGN = 1 << 31;

/** Reads a sample into the top of a word. */
function load(view: DataView, at: number, bytes: number, little: boolean): number {
  if (bytes === 2) return view.getInt16(at, little) << 16;
  if (bytes === 1) return view.getInt8(at) << 24;
  if (bytes === 4) return view.getInt32(at, little);
  return (view.getInt16(little ? at + 1 : at, little) << 16) | (view.getUint8(little ? at : at + 2) << 8);
}

/** Writes the top of a word. */
function store(view: DataView, at: number, bytes: number, little: boolean, word: number): void {
  if (bytes === 2) view.setInt16(at, word >> 16, little);
  else if (bytes === 1) view.setInt8(at, word >> 24);
  else if (bytes === 4) view.setInt32(at, word, little);
  else {
    view.setInt16(little ? at + 1 : at, word >> 16, little);
    view.setInt8(little ? at : at + 2, word >> 8);
  }
}

function isPacked({ bytes, bigEndian, unsigned }: SampleLayout, format: AudioFormat): boolean {
  return bytes * 8 === format.bitsPerSample && !bigEndian && !unsigned;
}

function converter([from, to]: [number, number], convert: (input: DataView, output: DataView) => void): Converter {
  let output = new Uint8Array(0);
  return (samples) => {
    const length = (samples.length / from) * to;
    if (output.length < length) output = new Uint8Array(length);
    convert(viewOf(samples), viewOf(output));
    return output.subarray(0, length);
  };
}

/** From a file's samples to packed ones. A bit set below the stated depth is refused, as it would be lost. */
export function packer(layout: SampleLayout, format: AudioFormat): Converter {
  if (isPacked(layout, format)) return (samples) => samples;
  const [from, to] = [layout.bytes, sampleBytes(format)];
  const [little, flip] = [!layout.bigEndian, layout.unsigned ? SIGN : 0];
  const shift = to * 8 - format.bitsPerSample;
  return converter([from, to], (input, output) => {
    let seen = 0;
    for (let i = 0, o = 0; i < input.byteLength; i += from, o += to) {
      const word = load(input, i, from, little) ^ flip;
      seen |= word;
      store(output, o, to, true, word >> shift);
    }
    if (format.bitsPerSample < 32 && seen << format.bitsPerSample !== 0) {
      throw new UserError(`its samples have more than the ${format.bitsPerSample} bits that its header states`);
    }
  });
}

/** From packed samples to a file's. */
export function unpacker(layout: SampleLayout, format: AudioFormat): Converter {
  if (isPacked(layout, format)) return (samples) => samples;
  const [from, to] = [sampleBytes(format), layout.bytes];
  const [little, flip] = [!layout.bigEndian, layout.unsigned ? SIGN : 0];
  const shift = from * 8 - format.bitsPerSample;
  return converter([from, to], (input, output) => {
    for (let i = 0, o = 0; i < input.byteLength; i += from, o += to) {
      store(output, o, to, little, (load(input, i, from, true) << shift) ^ flip);
    }
  });
}
