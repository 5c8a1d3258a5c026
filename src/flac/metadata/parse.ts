/** From the bytes of a metadata block to its fields. The result shares memory with the input. */
import {
  BLOCK_KINDS,
  type Block,
  CUE_LAYOUT,
  type CueSheet,
  type CueTrack,
  LAST_BLOCK,
  MetadataError,
  type Picture,
  SEEK_POINT_SIZE,
  type SeekTable,
  type StreamInfo,
  typeName,
  type VorbisComment,
} from "./blocks.ts";
import { FieldReader, latin1 } from "./fields.ts";

/** The most tags that one block may hold. */
export const MAX_COMMENTS = 1_000_000;
/** Never a block's type, because its header would look like the start of a frame. */
const FORBIDDEN_TYPE = 127;

/** What the four bytes before a block say. */
export interface BlockHeader {
  last: boolean;
  type: number;
  length: number;
}

/** Reads the four bytes before a block. */
export function parseHeader(bytes: Uint8Array): BlockHeader {
  return {
    last: (bytes[0] & LAST_BLOCK) !== 0,
    type: bytes[0] & ~LAST_BLOCK,
    length: (bytes[1] << 16) | (bytes[2] << 8) | bytes[3],
  };
}

/** Reads the body of a STREAMINFO block. */
export function parseStreamInfo(body: Uint8Array): StreamInfo {
  const fields = new FieldReader(body);
  const minBlockSize = fields.uint(2);
  const maxBlockSize = fields.uint(2);
  const minFrameSize = fields.uint(3);
  const maxFrameSize = fields.uint(3);
  // Twenty bits of rate, three of channels, five of depth, and the top four of the total's 36.
  const format = fields.uint(4);
  return {
    kind: "streaminfo",
    minBlockSize,
    maxBlockSize,
    minFrameSize,
    maxFrameSize,
    sampleRate: format >>> 12,
    channels: ((format >>> 9) & 7) + 1,
    bitsPerSample: ((format >>> 4) & 31) + 1,
    totalSamples: (format & 15) * 2 ** 32 + fields.uint(4),
    md5: fields.bytes(16),
  };
}

function seekTable(fields: FieldReader): SeekTable {
  const points = [];
  while (fields.remaining >= SEEK_POINT_SIZE) {
    points.push({ sample: fields.uint64(), offset: fields.uint64(), frameSamples: fields.uint(2) });
  }
  return { kind: "seektable", points };
}

function vorbisComment(fields: FieldReader): VorbisComment {
  const vendor = fields.bytes(fields.uint32LittleEndian());
  const count = fields.uint32LittleEndian();
  if (count > MAX_COMMENTS) throw new MetadataError(`it claims ${count} tags, and the limit is ${MAX_COMMENTS}`);
  const comments = [];
  // libFLAC forgives a count that is too high when the block ends between two comments.
  while (comments.length < count && fields.remaining > 0) comments.push(fields.bytes(fields.uint32LittleEndian()));
  return { kind: "vorbis-comment", vendor, comments };
}

function cueTrack(fields: FieldReader): CueTrack {
  const offset = fields.uint64();
  const number = fields.uint(1);
  const isrc = fields.paddedText(CUE_LAYOUT.isrc);
  const flags = fields.uint(1);
  fields.skip(CUE_LAYOUT.trackReserved);
  const indices = Array.from({ length: fields.uint(1) }, () => {
    const index = { offset: fields.uint64(), number: fields.uint(1) };
    fields.skip(CUE_LAYOUT.indexReserved);
    return index;
  });
  const audio = (flags & CUE_LAYOUT.nonAudioFlag) === 0;
  return { offset, number, isrc, audio, preEmphasis: (flags & CUE_LAYOUT.preEmphasisFlag) !== 0, indices };
}

function cueSheet(fields: FieldReader): CueSheet {
  const catalog = fields.paddedText(CUE_LAYOUT.catalog);
  const leadIn = fields.uint64();
  const compactDisc = (fields.uint(1) & CUE_LAYOUT.compactDiscFlag) !== 0;
  fields.skip(CUE_LAYOUT.sheetReserved);
  const tracks = Array.from({ length: fields.uint(1) }, () => cueTrack(fields));
  return { kind: "cuesheet", catalog, leadIn, compactDisc, tracks };
}

function picture(fields: FieldReader): Picture {
  return {
    kind: "picture",
    pictureType: fields.uint(4),
    mimeType: latin1(fields.bytes(fields.uint(4))),
    description: fields.bytes(fields.uint(4)),
    width: fields.uint(4),
    height: fields.uint(4),
    depth: fields.uint(4),
    colors: fields.uint(4),
    data: fields.bytes(fields.uint(4)),
  };
}

function parseBody(type: number, body: Uint8Array): Block {
  const fields = new FieldReader(body);
  switch (BLOCK_KINDS[type]) {
    case "streaminfo":
      return parseStreamInfo(body);
    case "padding":
      return { kind: "padding", length: body.length };
    case "application":
      return { kind: "application", id: fields.bytes(4), data: fields.bytes(fields.remaining) };
    case "seektable":
      return seekTable(fields);
    case "vorbis-comment":
      return vorbisComment(fields);
    case "cuesheet":
      return cueSheet(fields);
    case "picture":
      return picture(fields);
    default:
      return { kind: "unknown", type, data: body };
  }
}

/** Reads a block's body. Bytes after its last field are ignored. */
export function parseBlock(type: number, body: Uint8Array): Block {
  if (type === FORBIDDEN_TYPE) throw new MetadataError(`a metadata block has the forbidden type ${type}`);
  try {
    return parseBody(type, body);
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    throw new MetadataError(`the ${typeName(type)} block is damaged: ${error.message}`);
  }
}
