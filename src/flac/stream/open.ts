/** Reading a stream's front, up to its first frame. */
import { ByteWindow } from "../codec/byte-window.ts";
import { FrameReader } from "../codec/frame-reader.ts";
import { type Block, STREAM_MARKER, type StreamInfo } from "../metadata/blocks.ts";
import { readMetadata } from "../metadata/read.ts";
import type { Input } from "./input.ts";

/** A stream whose input stands at its first frame. */
export interface FlacStream {
  input: Input;
  info: StreamInfo;
  /** Every block, `info` first; none in a stream that starts with a frame. */
  blocks: Block[];
  hasId3v2: boolean;
}

/** How far into a stream without metadata its first frame may end. */
const SEARCH_LENGTH = 1 << 18;

/** A stream that was joined in the middle, as a broadcast is. */
function openHeadless(input: Input): FlacStream | undefined {
  const front = input.peek(SEARCH_LENGTH);
  const window = new ByteWindow(input.position);
  window.room(front.length).set(front);
  window.added(front.length);
  window.added(0);
  const reader = new FrameReader(window, {});
  reader.searching = true;
  const frame = reader.next();
  if (!frame || !reader.shape) return undefined;
  input.seek(frame.offset);
  const { sampleRate, channels, bitsPerSample, minBlockSize, maxBlockSize } = reader.shape;
  const unknown = { minFrameSize: 0, maxFrameSize: 0, totalSamples: 0, md5: new Uint8Array(16) };
  const info: StreamInfo = {
    kind: "streaminfo",
    sampleRate,
    channels,
    bitsPerSample,
    minBlockSize,
    maxBlockSize,
    ...unknown,
  };
  return { input, info, blocks: [], hasId3v2: false };
}

/** Whether an input starts as a native FLAC file does. */
export function startsAsFlac(input: Input): boolean {
  const magic = input.peek(STREAM_MARKER.length).toString("latin1");
  return magic === STREAM_MARKER || magic.startsWith("ID3");
}

/** Reads a native stream's metadata. */
export function openStream(input: Input): FlacStream {
  const headless = startsAsFlac(input) ? undefined : openHeadless(input);
  if (headless) return headless;
  const { info, blocks, markerOffset } = readMetadata((position, length) => {
    input.seek(position);
    return input.take(length);
  });
  return { input, info, blocks, hasId3v2: markerOffset > 0 };
}
