/** Reading and replacing the tags of a FLAC file that is in memory. */
import { findBlock, STREAM_MARKER } from "./blocks.ts";
import { fitPadding, sortPadding } from "./layout.ts";
import { checkLimits, readFrom, readMetadata } from "./read.ts";
import { serializeBlocks } from "./serialize.ts";
import { decodeTag, encodeTag, ensureTagBlock, type Tag } from "./tags.ts";

/** A file's tags in their stored order. A name may appear more than once. */
export function readTags(flac: Uint8Array): Tag[] {
  return findBlock(readMetadata(readFrom(flac)).blocks, "vorbis-comment")?.comments.map(decodeTag) ?? [];
}

/** A copy of a file with these tags instead of its own. The audio and all other metadata are kept. */
export function writeTags(flac: Uint8Array, tags: readonly Tag[]): Uint8Array {
  const { blocks, markerOffset, audioOffset } = readMetadata(readFrom(flac));
  const start = markerOffset + STREAM_MARKER.length;
  ensureTagBlock(blocks).comments = tags.map(encodeTag);
  checkLimits(blocks);
  const metadata = serializeBlocks(fitPadding(sortPadding(blocks), audioOffset - start));
  return Buffer.concat([flac.subarray(0, start), metadata, flac.subarray(audioOffset)]);
}
