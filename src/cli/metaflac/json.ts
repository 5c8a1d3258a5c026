/** Blocks as `--json` shows them. Every key is spelt out here, because programs depend on them. */
import {
  type Block,
  type CueSheet,
  PLACEHOLDER_SAMPLE,
  type SeekPoint,
  type StreamInfo,
  typeName,
  typeNumber,
} from "../../flac/metadata/blocks.ts";
import { asBuffer } from "../../flac/metadata/fields.ts";
import { blockLength } from "../../flac/metadata/serialize.ts";
import { decodeTag } from "../../flac/metadata/tags.ts";
import { tagsToJson } from "../../flac/metadata/tags-json.ts";

type Fields = Record<string, unknown>;

/** STREAMINFO's fields, the MD5 in hexadecimal. */
export function streamInfoJson(info: StreamInfo): Record<Exclude<keyof StreamInfo, "kind">, number | string> {
  const { minBlockSize, maxBlockSize, minFrameSize, maxFrameSize, sampleRate, channels, bitsPerSample, totalSamples } =
    info;
  const md5 = asBuffer(info.md5).toString("hex");
  return {
    minBlockSize,
    maxBlockSize,
    minFrameSize,
    maxFrameSize,
    sampleRate,
    channels,
    bitsPerSample,
    totalSamples,
    md5,
  };
}

function seekPoint({ sample, offset, frameSamples }: SeekPoint): Fields | null {
  return sample === PLACEHOLDER_SAMPLE ? null : { sample: Number(sample), offset: Number(offset), frameSamples };
}

function cueSheet({ catalog, leadIn, compactDisc, tracks }: CueSheet): Fields {
  return {
    catalog,
    leadIn: Number(leadIn),
    compactDisc,
    tracks: tracks.map(({ number, offset, isrc, audio, preEmphasis, indices }) => ({
      number,
      offset: Number(offset),
      isrc,
      audio,
      preEmphasis,
      indices: indices.map((index) => ({ number: index.number, offset: Number(index.offset) })),
    })),
  };
}

function content(block: Block): Fields {
  switch (block.kind) {
    case "streaminfo":
      return streamInfoJson(block);
    case "padding":
      return {};
    case "application":
      return { id: asBuffer(block.id).toString("hex"), data: asBuffer(block.data).toString("base64") };
    case "seektable":
      return { points: block.points.map(seekPoint) };
    case "vorbis-comment":
      return { vendor: asBuffer(block.vendor).toString(), tags: tagsToJson(block.comments.map(decodeTag)) };
    case "cuesheet":
      return cueSheet(block);
    case "picture": {
      const { pictureType, mimeType, width, height, depth, colors } = block;
      const description = asBuffer(block.description).toString();
      return { pictureType, mimeType, description, width, height, depth, colors, dataLength: block.data.length };
    }
    case "unknown":
      return { data: asBuffer(block.data).toString("base64") };
  }
}

/** A block with its number in the file. */
export function blockJson(block: Block, number: number): Fields {
  const type = typeNumber(block);
  return { number, type: typeName(type), typeNumber: type, length: blockLength(block), ...content(block) };
}
