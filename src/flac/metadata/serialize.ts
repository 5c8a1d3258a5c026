/** From metadata blocks to their bytes. */
import {
  type Block,
  CUE_LAYOUT,
  type CueSheet,
  FIXED_SIZE,
  HEADER_SIZE,
  LAST_BLOCK,
  MAX_BLOCK_LENGTH,
  MetadataError,
  type Picture,
  SEEK_POINT_SIZE,
  type SeekTable,
  type StreamInfo,
  typeName,
  typeNumber,
  type VorbisComment,
} from "./blocks.ts";
import { FieldWriter } from "./fields.ts";

/** The size of a block's body, which is what its header announces. */
export function blockLength(block: Block): number {
  switch (block.kind) {
    case "streaminfo":
      return FIXED_SIZE.streamInfo;
    case "padding":
      return block.length;
    case "application":
      return block.id.length + block.data.length;
    case "seektable":
      return block.points.length * SEEK_POINT_SIZE;
    case "vorbis-comment":
      return block.comments.reduce((sum, comment) => sum + 4 + comment.length, 8 + block.vendor.length);
    case "cuesheet":
      return block.tracks.reduce<number>(
        (sum, track) => sum + FIXED_SIZE.cueTrack + track.indices.length * FIXED_SIZE.cueIndex,
        FIXED_SIZE.cueSheet,
      );
    case "picture":
      return FIXED_SIZE.picture + block.mimeType.length + block.description.length + block.data.length;
    case "unknown":
      return block.data.length;
  }
}

/** The size of blocks with their headers. */
export function metadataLength(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + HEADER_SIZE + blockLength(block), 0);
}

function streamInfo(fields: FieldWriter, info: StreamInfo): void {
  fields.uint(info.minBlockSize, 2);
  fields.uint(info.maxBlockSize, 2);
  fields.uint(info.minFrameSize, 3);
  fields.uint(info.maxFrameSize, 3);
  const format = (info.sampleRate << 12) | ((info.channels - 1) << 9) | ((info.bitsPerSample - 1) << 4);
  fields.uint((format | Math.floor(info.totalSamples / 2 ** 32)) >>> 0, 4);
  fields.uint(info.totalSamples % 2 ** 32, 4);
  fields.bytes(info.md5);
}

function seekTable(fields: FieldWriter, { points }: SeekTable): void {
  for (const point of points) {
    fields.uint64(point.sample);
    fields.uint64(point.offset);
    fields.uint(point.frameSamples, 2);
  }
}

function vorbisComment(fields: FieldWriter, { vendor, comments }: VorbisComment): void {
  fields.uint32LittleEndian(vendor.length);
  fields.bytes(vendor);
  fields.uint32LittleEndian(comments.length);
  for (const comment of comments) {
    fields.uint32LittleEndian(comment.length);
    fields.bytes(comment);
  }
}

function cueSheet(fields: FieldWriter, sheet: CueSheet): void {
  fields.paddedText(sheet.catalog, CUE_LAYOUT.catalog);
  fields.uint64(sheet.leadIn);
  fields.uint(sheet.compactDisc ? CUE_LAYOUT.compactDiscFlag : 0, 1);
  fields.skip(CUE_LAYOUT.sheetReserved);
  fields.uint(sheet.tracks.length, 1);
  for (const track of sheet.tracks) {
    fields.uint64(track.offset);
    fields.uint(track.number, 1);
    fields.paddedText(track.isrc, CUE_LAYOUT.isrc);
    fields.uint((track.audio ? 0 : CUE_LAYOUT.nonAudioFlag) | (track.preEmphasis ? CUE_LAYOUT.preEmphasisFlag : 0), 1);
    fields.skip(CUE_LAYOUT.trackReserved);
    fields.uint(track.indices.length, 1);
    for (const index of track.indices) {
      fields.uint64(index.offset);
      fields.uint(index.number, 1);
      fields.skip(CUE_LAYOUT.indexReserved);
    }
  }
}

function picture(fields: FieldWriter, block: Picture): void {
  fields.uint(block.pictureType, 4);
  fields.uint(block.mimeType.length, 4);
  fields.paddedText(block.mimeType, block.mimeType.length);
  fields.uint(block.description.length, 4);
  fields.bytes(block.description);
  for (const value of [block.width, block.height, block.depth, block.colors, block.data.length]) fields.uint(value, 4);
  fields.bytes(block.data);
}

function writeBlock(fields: FieldWriter, block: Block, last: boolean): void {
  const type = typeNumber(block);
  const length = blockLength(block);
  if (length > MAX_BLOCK_LENGTH) {
    throw new MetadataError(`a ${typeName(type)} block holds at most ${MAX_BLOCK_LENGTH} bytes, not ${length}`);
  }
  fields.uint(last ? type | LAST_BLOCK : type, 1);
  fields.uint(length, 3);
  if (block.kind === "streaminfo") streamInfo(fields, block);
  else if (block.kind === "padding") fields.skip(length);
  else if (block.kind === "seektable") seekTable(fields, block);
  else if (block.kind === "vorbis-comment") vorbisComment(fields, block);
  else if (block.kind === "cuesheet") cueSheet(fields, block);
  else if (block.kind === "picture") picture(fields, block);
  else {
    if (block.kind === "application") fields.bytes(block.id);
    fields.bytes(block.data);
  }
}

/** One block with its header. */
export function serializeBlock(block: Block, last = false): Uint8Array {
  const fields = new FieldWriter(Buffer.alloc(HEADER_SIZE + blockLength(block)));
  writeBlock(fields, block, last);
  return fields.buffer;
}

/** Everything between the stream marker and the first frame. */
export function serializeBlocks(blocks: readonly Block[]): Uint8Array {
  const fields = new FieldWriter(Buffer.alloc(metadataLength(blocks)));
  for (const [index, block] of blocks.entries()) writeBlock(fields, block, index === blocks.length - 1);
  return fields.buffer;
}
