/** Reading a stream's front, up to its first frame. */
import { FrameReader, type StreamShape } from "../codec/frame-reader.ts";
import { type Block, MetadataError, STREAM_MARKER, type StreamInfo } from "../metadata/blocks.ts";
import { NotFlacError, readMetadata } from "../metadata/read.ts";
import type { Input } from "./input.ts";

/** A stream whose input stands at its first frame. */
export interface FlacStream {
  input: Input;
  info: StreamInfo;
  /** Every block, `info` first; none in a stream that starts with a frame. */
  blocks: Block[];
  hasId3v2: boolean;
}

/** How far into a stream without metadata its first frame is looked for. */
const SEARCH_LENGTH = 1 << 18;

function infoOf({ sampleRate, channels, bitsPerSample, minBlockSize, maxBlockSize }: StreamShape): StreamInfo {
  const unknown = { minFrameSize: 0, maxFrameSize: 0, totalSamples: 0, md5: new Uint8Array(16) };
  return { kind: "streaminfo", sampleRate, channels, bitsPerSample, minBlockSize, maxBlockSize, ...unknown };
}

/** Goes on to the next sound frame, and takes that frame's word for the stream's format. */
function openAtFrame(input: Input, limit: number): FlacStream | undefined {
  const reader = new FrameReader(input.window, {});
  reader.searching = true;
  while (input.position < limit) {
    const frame = reader.next();
    if (frame && reader.shape) {
      input.window.start -= input.position - frame.offset;
      return { input, info: infoOf(reader.shape), blocks: [], hasId3v2: false };
    }
    if (input.window.ended) break;
    input.fill();
  }
  return undefined;
}

function openAtMetadata(input: Input): FlacStream {
  const { info, blocks, markerOffset } = readMetadata((position, length) => {
    input.seek(position);
    return input.take(length);
  });
  return { input, info, blocks, hasId3v2: markerOffset > 0 };
}

/** Whether an input starts as a native FLAC file does. */
export function startsAsFlac(input: Input): boolean {
  const magic = input.peek(STREAM_MARKER.length).toString("latin1");
  return magic === STREAM_MARKER || magic.startsWith("ID3");
}

/**
 * Opens a native stream, which may have been joined in the middle, as a broadcast is. With `onDamage`, damaged metadata
 * is reported and passed over.
 */
export function openStream(input: Input, onDamage?: (message: string) => void): FlacStream {
  if (!startsAsFlac(input)) {
    const stream = openAtFrame(input, onDamage ? Number.POSITIVE_INFINITY : SEARCH_LENGTH);
    if (stream) return stream;
    throw new NotFlacError(
      input.position === 0 ? "it is empty" : `it starts with neither "${STREAM_MARKER}" nor a frame`,
    );
  }
  try {
    return openAtMetadata(input);
  } catch (error) {
    if (!onDamage || !(error instanceof MetadataError)) throw error;
    // A wrong length may have led past frames.
    if (input.size !== undefined) input.seek(0);
    const stream = openAtFrame(input, Number.POSITIVE_INFINITY);
    if (!stream) throw error;
    onDamage(error.message);
    return stream;
  }
}
