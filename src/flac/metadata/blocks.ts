/** The metadata blocks of a FLAC stream. Text stays as the stored bytes, so that no edit alters what it does not name. */
import { UserError } from "../../common/errors.ts";

/** What every decoder must know about the audio. Zero means "unknown" in the frame sizes, the total and the MD5. */
export interface StreamInfo {
  kind: "streaminfo";
  minBlockSize: number;
  maxBlockSize: number;
  minFrameSize: number;
  maxFrameSize: number;
  sampleRate: number;
  channels: number;
  bitsPerSample: number;
  totalSamples: number;
  md5: Uint8Array;
}

/** Room for later edits. */
export interface Padding {
  kind: "padding";
  length: number;
}

/** Data of some program, under a four-byte identifier. */
export interface Application {
  kind: "application";
  id: Uint8Array;
  data: Uint8Array;
}

/** A frame's first sample, its distance in bytes from the first frame, and its length in samples. */
export interface SeekPoint {
  sample: bigint;
  offset: bigint;
  frameSamples: number;
}

/** Seek points in ascending order, placeholders last. */
export interface SeekTable {
  kind: "seektable";
  points: SeekPoint[];
}

/** The tags. Each comment is `NAME=value` in UTF-8. */
export interface VorbisComment {
  kind: "vorbis-comment";
  vendor: Uint8Array;
  comments: Uint8Array[];
}

/** An index point, in samples from the start of its track. */
export interface CueIndex {
  offset: bigint;
  number: number;
}

/** A track, in samples from the start of the audio. */
export interface CueTrack {
  offset: bigint;
  number: number;
  /** Up to twelve characters, one a byte. */
  isrc: string;
  audio: boolean;
  preEmphasis: boolean;
  indices: CueIndex[];
}

/** A table of contents. Its last track is the lead-out. */
export interface CueSheet {
  kind: "cuesheet";
  /** Up to 128 characters, one a byte. */
  catalog: string;
  leadIn: bigint;
  compactDisc: boolean;
  tracks: CueTrack[];
}

/** An image, or its URL when the MIME type is `-->`. */
export interface Picture {
  kind: "picture";
  /** What it shows, numbered as in ID3v2: 3 is the front cover. */
  pictureType: number;
  /** One character a byte. */
  mimeType: string;
  /** UTF-8. */
  description: Uint8Array;
  width: number;
  height: number;
  depth: number;
  /** The size of the palette, or 0 without one. */
  colors: number;
  data: Uint8Array;
}

/** A block of a type that the format has not defined yet. */
export interface UnknownBlock {
  kind: "unknown";
  type: number;
  data: Uint8Array;
}

/** Any metadata block. */
export type Block = StreamInfo | Padding | Application | SeekTable | VorbisComment | CueSheet | Picture | UnknownBlock;

/** The block of one kind. */
export type BlockOf<Kind extends Block["kind"]> = Extract<Block, { kind: Kind }>;

/** The defined kinds of block, indexed by type number. */
export const BLOCK_KINDS = [
  "streaminfo",
  "padding",
  "application",
  "seektable",
  "vorbis-comment",
  "cuesheet",
  "picture",
] as const;

/** The four bytes that open a FLAC stream. */
export const STREAM_MARKER = "fLaC";
/** A block's header: the last-block flag, seven bits of type and 24 of length. */
export const HEADER_SIZE = 4;
/** The flag in a header's first byte that says that the audio follows this block. */
export const LAST_BLOCK = 0x80;
/** The longest body that a header can announce. */
export const MAX_BLOCK_LENGTH = 0xffffff;
/** The sample number of a seek point that only reserves room. */
export const PLACEHOLDER_SAMPLE = 0xffff_ffff_ffff_ffffn;
/** The stored size of a seek point. */
export const SEEK_POINT_SIZE = 18;

/** The bytes that the fixed fields of each record take. */
export const FIXED_SIZE = { streamInfo: 34, cueSheet: 396, cueTrack: 36, cueIndex: 12, picture: 32 } as const;

/** Fixed field sizes of a cuesheet, in bytes, and the bits of its flag bytes. */
export const CUE_LAYOUT = {
  catalog: 128,
  sheetReserved: 258,
  isrc: 12,
  trackReserved: 13,
  indexReserved: 3,
  compactDiscFlag: 0x80,
  nonAudioFlag: 0x80,
  preEmphasisFlag: 0x40,
} as const;

/** Metadata that breaks the format or one of its limits. */
export class MetadataError extends UserError {}

/** The number that a block's header carries. */
export function typeNumber(block: Block): number {
  return block.kind === "unknown" ? block.type : BLOCK_KINDS.indexOf(block.kind);
}

/** The format's name for a type number, such as `VORBIS_COMMENT`. */
export function typeName(type: number): string {
  return (BLOCK_KINDS[type] ?? "unknown").toUpperCase().replace("-", "_");
}

/** The first block of a kind. */
export function findBlock<Kind extends Block["kind"]>(blocks: readonly Block[], kind: Kind): BlockOf<Kind> | undefined {
  return blocks.find((block): block is BlockOf<Kind> => block.kind === kind);
}
