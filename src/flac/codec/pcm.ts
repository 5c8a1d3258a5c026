/**
 * Packed samples, the form in which audio passes between the codec and the containers: interleaved, signed,
 * little-endian, each sign-extended to whole bytes. STREAMINFO's MD5 is of these bytes.
 */
import { compileApart } from "../../common/compile-apart.ts";
import type { AudioFormat } from "./format.ts";

/** Bytes that one sample of one channel takes. */
export function sampleBytes({ bitsPerSample }: AudioFormat): number {
  return (bitsPerSample + 7) >> 3;
}

/** Bytes that one sample of every channel takes. */
export function stride(format: AudioFormat): number {
  return sampleBytes(format) * format.channels;
}

/** A `DataView` of the same bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function packStereo16(out: DataView, at: number, left: Int32Array, right: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) out.setInt32((at + (i << 2)) | 0, (left[i] & 0xffff) | (right[i] << 16), true);
}

function packStereo24(out: DataView, start: number, left: Int32Array, right: Int32Array, count: number): void {
  for (let i = 0, at = start; i < count; i++, at = (at + 6) | 0) {
    out.setInt32(at, (left[i] & 0xffffff) | (right[i] << 24), true);
    out.setInt16((at + 4) | 0, right[i] >> 8, true);
  }
}

function packChannel(out: DataView, start: number, samples: Int32Array, count: number, format: AudioFormat): void {
  const size = sampleBytes(format);
  const step = stride(format);
  for (let i = 0, at = start; i < count; i++, at += step) {
    const sample = samples[i];
    if (size === 1) out.setInt8(at, sample);
    else if (size === 4) out.setInt32(at, sample, true);
    else out.setInt16(at, sample, true);
    if (size === 3) out.setInt8(at + 2, sample >> 16);
  }
}

/** Packs `count` samples of each channel into `out` from byte `at`. */
export function pack(out: DataView, at: number, channels: Int32Array[], count: number, format: AudioFormat): void {
  const size = sampleBytes(format);
  if (size === 2 && format.channels === 2) packStereo16(out, at, channels[0], channels[1], count);
  else if (size === 3 && format.channels === 2) packStereo24(out, at, channels[0], channels[1], count);
  else for (let i = 0; i < format.channels; i++) packChannel(out, at + i * size, channels[i], count, format);
}

function unpackStereo16(pcm: DataView, at: number, left: Int32Array, right: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const pair = pcm.getInt32((at + (i << 2)) | 0, true);
    left[i] = (pair << 16) >> 16;
    right[i] = pair >> 16;
  }
}

function unpackStereo24(pcm: DataView, start: number, left: Int32Array, right: Int32Array, count: number): void {
  for (let i = 0, at = start; i < count; i++, at = (at + 6) | 0) {
    left[i] = (pcm.getInt32(at, true) << 8) >> 8;
    right[i] = pcm.getInt32((at + 2) | 0, true) >> 8;
  }
}

function unpackChannel(pcm: DataView, start: number, samples: Int32Array, count: number, format: AudioFormat): void {
  const size = sampleBytes(format);
  const step = stride(format);
  for (let i = 0, at = start; i < count; i++, at += step) {
    if (size === 1) samples[i] = pcm.getInt8(at);
    else if (size === 2) samples[i] = pcm.getInt16(at, true);
    else if (size === 3) samples[i] = pcm.getUint16(at, true) | (pcm.getInt8(at + 2) << 16);
    else samples[i] = pcm.getInt32(at, true);
  }
}

/** Unpacks `count` samples of each channel from byte `at` of `pcm`. */
export function unpack(pcm: DataView, at: number, channels: Int32Array[], count: number, format: AudioFormat): void {
  const size = sampleBytes(format);
  if (size === 2 && format.channels === 2) unpackStereo16(pcm, at, channels[0], channels[1], count);
  else if (size === 3 && format.channels === 2) unpackStereo24(pcm, at, channels[0], channels[1], count);
  else for (let i = 0; i < format.channels; i++) unpackChannel(pcm, at + i * size, channels[i], count, format);
}

compileApart(packStereo16, unpackStereo16, packStereo24, unpackStereo24);
