// Small images and FLAC files, made without any outside tool.
import { crc32, deflateSync } from "node:zlib";
import type { Block, StreamInfo } from "../../src/flac/metadata/blocks.ts";
import { serializeBlocks } from "../../src/flac/metadata/serialize.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

function u32(value: number) {
  const field = Buffer.alloc(4);
  field.writeUInt32BE(value);
  return field;
}

function pngChunk(name: string, data: Uint8Array) {
  const body = Buffer.concat([bytes(name), data]);
  return Buffer.concat([u32(data.length), body, u32(crc32(body))]);
}

/** A black PNG of eight-bit samples. Colour type 3 has a palette of five colours. */
export function png(width: number, height: number, colorType = 2) {
  const samples = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }[colorType];
  return Buffer.concat([
    bytes("\x89PNG\r\n\x1a\n"),
    pngChunk("IHDR", Buffer.concat([u32(width), u32(height), Buffer.from([8, colorType, 0, 0, 0])])),
    ...(colorType === 3 ? [pngChunk("PLTE", Buffer.alloc(15))] : []),
    pngChunk("IDAT", deflateSync(Buffer.alloc(height * (1 + width * samples)))),
    pngChunk("IEND", Buffer.alloc(0)),
  ]);
}

/** The headers of a 9x7 GIF of 16 colours. */
export const GIF = bytes(`GIF89a\x09\0\x07\0\xf3\0\0${"\0".repeat(48)};`);
/** The headers of a progressive 300x200 JPEG, after a segment that holds something like a thumbnail's. */
export const JPEG = Buffer.from("ffd8ffe1000cffc000110800010001ffffc200110800c8012c03012200021101031101ffd9", "hex");

export const CUESHEET = `CATALOG 1234567890123
PERFORMER "Nobody"
FILE "album.wav" WAVE
  TRACK 01 AUDIO
    FLAGS DCP PRE
    ISRC US-ABC-12-34567
    INDEX 01 00:00:00
  TRACK 02 MODE1/2352
    INDEX 00 00:00:20
    INDEX 01 00:00:45
`;

export function streamInfo(fields: Partial<StreamInfo> = {}): StreamInfo {
  return {
    kind: "streaminfo",
    minBlockSize: 4096,
    maxBlockSize: 4096,
    minFrameSize: 0,
    maxFrameSize: 0,
    sampleRate: 44100,
    channels: 2,
    bitsPerSample: 16,
    totalSamples: 88200,
    md5: Buffer.alloc(16, 0xab),
    ...fields,
  };
}

export function tagBlock(...comments: string[]): Block {
  return { kind: "vorbis-comment", vendor: bytes("test"), comments: comments.map((text) => Buffer.from(text)) };
}

export function padding(length: number): Block {
  return { kind: "padding", length };
}

/** Stands in for frames where nothing decodes them. */
export const AUDIO = Buffer.alloc(20_000, "audio ");

export function flacFile(blocks: Block[], audio: Uint8Array = AUDIO) {
  return Buffer.concat([bytes("fLaC"), serializeBlocks([streamInfo(), ...blocks]), audio]);
}

export const ID3V2 = bytes(`ID3\x03\0\0\0\0\x01\x02${"\0".repeat(130)}`);
export const ID3V1 = bytes("TAGtitle".padEnd(128, "\0"));
