/** The text of `--list`, which scripts parse, and so is metaflac's to the byte. */
import { hex } from "../../common/text.ts";
import {
  type Block,
  type CueSheet,
  type Picture,
  PLACEHOLDER_SAMPLE,
  type SeekTable,
  type StreamInfo,
  typeName,
  typeNumber,
  type VorbisComment,
} from "../../flac/metadata/blocks.ts";
import { asBuffer, latin1 } from "../../flac/metadata/fields.ts";
import type { Job } from "./job.ts";
import { type Output, untilZero } from "./output.ts";

const DUMP_WIDTH = 16;
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => `${hex(byte, 2)} `);

const PICTURE_TYPES = [
  "Other",
  "32x32 pixels 'file icon' (PNG only)",
  "Other file icon",
  "Cover (front)",
  "Cover (back)",
  "Leaflet page",
  "Media (e.g. label side of CD)",
  "Lead artist/lead performer/soloist",
  "Artist/performer",
  "Conductor",
  "Band/Orchestra",
  "Composer",
  "Lyricist/text writer",
  "Recording Location",
  "During recording",
  "During performance",
  "Movie/video screen capture",
  "A bright coloured fish",
  "Illustration",
  "Band/artist logotype",
  "Publisher/Studio logotype",
];

function* hexDump(data: Uint8Array): Generator<string> {
  const text = latin1(data).replace(/[^ -~]/g, ".");
  for (let start = 0; start < data.length; start += DUMP_WIDTH) {
    let digits = "";
    for (let at = start; at < start + DUMP_WIDTH; at++) digits += HEX_BYTES[at < data.length ? data[at] : 0];
    yield `    ${hex(start, 8)}: ${digits}${text.slice(start, start + DUMP_WIDTH).padEnd(DUMP_WIDTH)}`;
  }
}

function* streamInfo(info: StreamInfo): Generator<string> {
  yield `  minimum blocksize: ${info.minBlockSize} samples`;
  yield `  maximum blocksize: ${info.maxBlockSize} samples`;
  yield `  minimum framesize: ${info.minFrameSize} bytes`;
  yield `  maximum framesize: ${info.maxFrameSize} bytes`;
  yield `  sample_rate: ${info.sampleRate} Hz`;
  yield `  channels: ${info.channels}`;
  yield `  bits-per-sample: ${info.bitsPerSample}`;
  yield `  total samples: ${info.totalSamples}`;
  yield `  MD5 signature: ${asBuffer(info.md5).toString("hex")}`;
}

function* seekTable({ points }: SeekTable): Generator<string> {
  yield `  seek points: ${points.length}`;
  for (const [number, { sample, offset, frameSamples }] of points.entries()) {
    if (sample === PLACEHOLDER_SAMPLE) yield `    point ${number}: PLACEHOLDER`;
    else yield `    point ${number}: sample_number=${sample}, stream_offset=${offset}, frame_samples=${frameSamples}`;
  }
}

function* vorbisComment({ vendor, comments }: VorbisComment, out: Output): Generator<string> {
  yield `  vendor string: ${out.shown(vendor)}`;
  yield `  comments: ${comments.length}`;
  for (const [number, comment] of comments.entries()) yield `    comment[${number}]: ${out.shown(comment)}`;
}

function* cueSheet({ catalog, leadIn, compactDisc, tracks }: CueSheet): Generator<string> {
  yield `  media catalog number: ${catalog}`;
  yield `  lead-in: ${leadIn}`;
  yield `  is CD: ${compactDisc}`;
  yield `  number of tracks: ${tracks.length}`;
  for (const [position, track] of tracks.entries()) {
    const last = position === tracks.length - 1;
    const leadOut = last && track.indices.length === 0;
    yield `    track[${position}]`;
    yield `      offset: ${track.offset}`;
    yield `      number: ${track.number}${last ? ` (${leadOut ? "LEAD-OUT" : "INVALID"})` : ""}`;
    if (leadOut) continue;
    yield `      ISRC: ${track.isrc}`;
    yield `      type: ${track.audio ? "AUDIO" : "DATA"}`;
    yield `      pre-emphasis: ${track.preEmphasis}`;
    yield `      number of index points: ${track.indices.length}`;
    for (const [place, index] of track.indices.entries()) {
      yield `        index[${place}]`;
      yield `          offset: ${index.offset}`;
      yield `          number: ${index.number}`;
    }
  }
}

function* picture(block: Picture): Generator<string> {
  yield `  type: ${block.pictureType} (${PICTURE_TYPES[block.pictureType] ?? "UNDEFINED"})`;
  yield `  MIME type: ${block.mimeType}`;
  yield `  description: ${untilZero(latin1(block.description))}`;
  yield `  width: ${block.width}`;
  yield `  height: ${block.height}`;
  yield `  depth: ${block.depth}`;
  yield `  colors: ${block.colors || "0 (unindexed)"}`;
  yield `  data length: ${block.data.length}`;
  yield "  data:";
  yield* hexDump(block.data);
}

function* blockLines(job: Job, number: number): Generator<string> {
  const block: Block = job.file.blocks[number];
  yield `METADATA block #${number}`;
  yield `  type: ${typeNumber(block)} (${typeName(typeNumber(block))})`;
  yield `  is last: ${number === job.file.blocks.length - 1}`;
  yield `  length: ${job.file.lengths[number]}`;
  if (block.kind === "streaminfo") yield* streamInfo(block);
  else if (block.kind === "seektable") yield* seekTable(block);
  else if (block.kind === "vorbis-comment") yield* vorbisComment(block, job.out);
  else if (block.kind === "cuesheet") yield* cueSheet(block);
  else if (block.kind === "picture") yield* picture(block);
  else if (block.kind !== "padding") {
    if (block.kind === "application") yield `  application ID: ${asBuffer(block.id).toString("hex")}`;
    yield "  data contents:";
    if (block.kind === "unknown" || job.request.applicationDataFormat === "hexdump") yield* hexDump(block.data);
  }
}

/** Prints one block of the job's file as text. */
export function listBlock(job: Job, number: number): void {
  for (const line of blockLines(job, number)) job.out.write(`${job.prefix}${line}\n`);
  const block = job.file.blocks[number];
  if (block.kind === "application" && job.request.applicationDataFormat === "text") job.out.write(latin1(block.data));
}
