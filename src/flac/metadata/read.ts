/** Reading all the metadata at the front of a stream. */
import {
  BLOCK_KINDS,
  type Block,
  HEADER_SIZE,
  MetadataError,
  STREAM_MARKER,
  type StreamInfo,
  typeName,
} from "./blocks.ts";
import { latin1 } from "./fields.ts";
import { parseBlock, parseHeader } from "./parse.ts";
import { metadataLength } from "./serialize.ts";
import { checkTagCount } from "./tags.ts";

/** The most blocks that a stream may have. */
const MAX_BLOCKS = 100_000;
/** The most bytes that they may take together. */
export const MAX_METADATA_SIZE = 256 << 20;
/** The most tags, seek points and cuesheet entries that they may hold together. Each takes far more memory than bytes. */
const MAX_ENTRIES = 2_000_000;

const TOO_MANY_BLOCKS = `there are more metadata blocks than the limit of ${MAX_BLOCKS}`;
const TOO_LARGE = `the metadata is larger than the limit of ${MAX_METADATA_SIZE >> 20} MiB`;
const ID3V2_HEADER_SIZE = 10;
const ID3V2_HAS_FOOTER = 0x10;

/**
 * Gives `length` bytes from `position`, or fewer where the input ends. The reader only moves forward, so a pipe will
 * do. The blocks keep what it returns, which therefore must not be overwritten later.
 */
export type ReadAt = (position: number, length: number) => Uint8Array;

/** Reads from memory. */
export function readFrom(bytes: Uint8Array): ReadAt {
  return (position, length) => bytes.subarray(position, position + length);
}

/** The metadata of a stream, and where it lies. */
export interface StreamMetadata {
  info: StreamInfo;
  /** Every block, `info` first. */
  blocks: Block[];
  /** The length in each block's header, which counts any stray bytes after its last field. */
  lengths: number[];
  /** The position of `fLaC`: the size of the ID3v2 tags before it, or 0. */
  markerOffset: number;
  /** The position of the first frame. */
  audioOffset: number;
}

/** The input does not start as a FLAC stream does. */
export class NotFlacError extends MetadataError {
  constructor(cause: string) {
    super(`not a FLAC file: ${cause}`);
  }
}

/** The size of an ID3v2 tag, from the six bytes that follow its first four. Each length byte holds seven bits. */
function id3v2Size(rest: Uint8Array): number {
  const body = rest.subarray(2).reduce((size, byte) => (size << 7) | (byte & 0x7f), 0);
  return ID3V2_HEADER_SIZE + body + (rest[1] & ID3V2_HAS_FOOTER ? ID3V2_HEADER_SIZE : 0);
}

function findMarker(read: ReadAt): number {
  for (let position = 0; ; ) {
    const magic = latin1(read(position, STREAM_MARKER.length));
    if (magic === STREAM_MARKER) return position;
    if (magic === "OggS") throw new NotFlacError("it is an Ogg stream");
    if (magic === "" && position === 0) throw new NotFlacError("it is empty");
    if (!magic.startsWith("ID3")) throw new NotFlacError(`there is no "${STREAM_MARKER}" at byte ${position}`);
    position += id3v2Size(read(position + magic.length, ID3V2_HEADER_SIZE - magic.length));
  }
}

/** How metadata is read. */
interface ReadOptions {
  /** Takes a PADDING block's header for its word, even where the input ends inside it. */
  skipPadding?: boolean;
}

function readBlock(
  read: ReadAt,
  position: number,
  { skipPadding }: ReadOptions = {},
): { block: Block; last: boolean; end: number } {
  const header = read(position, HEADER_SIZE);
  if (header.length < HEADER_SIZE) throw new MetadataError(`the metadata is cut off at byte ${position}`);
  const { last, type, length } = parseHeader(header);
  const end = position + HEADER_SIZE + length;
  if (skipPadding && BLOCK_KINDS[type] === "padding") return { block: { kind: "padding", length }, last, end };
  const body = read(position + HEADER_SIZE, length);
  if (body.length < length) throw new MetadataError(`the ${typeName(type)} block at byte ${position} is cut off`);
  return { block: parseBlock(type, body), last, end };
}

function entriesIn(block: Block): number {
  if (block.kind === "vorbis-comment") return block.comments.length;
  if (block.kind === "seektable") return block.points.length;
  return block.kind === "cuesheet" ? block.tracks.reduce((sum, { indices }) => sum + 1 + indices.length, 0) : 0;
}

function checkEntries(count: number): number {
  if (count <= MAX_ENTRIES) return count;
  throw new MetadataError(`there are more tags, seek points and index points than the limit of ${MAX_ENTRIES}`);
}

/** Reads the blocks from `start` to the one that is marked as the last, and gives the position after them. */
function readBlocks(
  read: ReadAt,
  start: number,
  options?: ReadOptions,
): { blocks: Block[]; lengths: number[]; end: number } {
  const blocks: Block[] = [];
  const lengths: number[] = [];
  for (let position = start, entries = 0; blocks.length < MAX_BLOCKS; ) {
    const { block, last, end } = readBlock(read, position, options);
    if (end - start > MAX_METADATA_SIZE) throw new MetadataError(TOO_LARGE);
    entries = checkEntries(entries + entriesIn(block));
    blocks.push(block);
    lengths.push(end - position - HEADER_SIZE);
    if (last) return { blocks, lengths, end };
    position = end;
  }
  throw new MetadataError(TOO_MANY_BLOCKS);
}

/** Reads a native FLAC stream's metadata, past any ID3v2 tag. */
export function readMetadata(read: ReadAt, options?: ReadOptions): StreamMetadata {
  const markerOffset = findMarker(read);
  const { blocks, lengths, end } = readBlocks(read, markerOffset + STREAM_MARKER.length, options);
  const [info] = blocks;
  if (info.kind !== "streaminfo") throw new MetadataError("the first metadata block is not STREAMINFO");
  return { info, blocks, lengths, markerOffset, audioOffset: end };
}

/** Refuses blocks that could not be read back. */
export function checkLimits(blocks: readonly Block[]): void {
  if (blocks.length > MAX_BLOCKS) throw new MetadataError(TOO_MANY_BLOCKS);
  if (metadataLength(blocks) > MAX_METADATA_SIZE) throw new MetadataError(TOO_LARGE);
  checkEntries(blocks.reduce((sum, block) => sum + entriesIn(block), 0));
  for (const block of blocks) if (block.kind === "vorbis-comment") checkTagCount(block.comments.length);
}

/** Reads blocks that stand on their own, one after another. Their last-block flags mean nothing. */
export function readLooseBlocks(bytes: Uint8Array): Block[] {
  const blocks: Block[] = [];
  for (let position = 0, entries = 0; position < bytes.length; ) {
    const { block, end } = readBlock(readFrom(bytes), position);
    entries = checkEntries(entries + entriesIn(block));
    if (blocks.push(block) > MAX_BLOCKS) throw new MetadataError(TOO_MANY_BLOCKS);
    position = end;
  }
  return blocks;
}
