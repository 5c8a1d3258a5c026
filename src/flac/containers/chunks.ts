/** The three chunked file structures: RIFF (with RF64), Sony's Wave64, and Apple's IFF. */
import { UserError } from "../../common/errors.ts";
import type { Input } from "../stream/input.ts";

/** How a family of files frames its chunks. */
export interface Framing {
  /** The identifier of the APPLICATION blocks that keep this family's chunks. */
  id: "riff" | "w64 " | "aiff";
  /** A file starts with a chunk header and a form type, which is as long as a chunk's name. */
  nameLength: number;
  headerLength: number;
  /** A body is padded to a multiple of this. */
  alignment: number;
  /** The length of the body that follows a header. */
  bodyLength(header: Buffer): number;
  /** A name as it is stored. */
  name(name: string): Buffer;
  header(name: string, bodyLength: number): Buffer;
}

function fourCharacterFraming(id: Framing["id"], order: "LE" | "BE"): Framing {
  return {
    id,
    nameLength: 4,
    headerLength: 8,
    alignment: 2,
    bodyLength: (header) => header[`readUInt32${order}`](4),
    name: (name) => Buffer.from(name),
    header(name, bodyLength) {
      const header = Buffer.from(name.padEnd(8));
      header[`writeUInt32${order}`](bodyLength, 4);
      return header;
    },
  };
}

/** WAV and RF64. */
export const RIFF = fourCharacterFraming("riff", "LE");
/** AIFF and AIFF-C. */
export const IFF = fourCharacterFraming("aiff", "BE");

const WAVE64_HEADER_LENGTH = 24;

/** Wave64 names its chunks by GUIDs that start with RIFF's names, and counts the header into a chunk's size. */
export const WAVE64: Framing = {
  id: "w64 ",
  nameLength: 16,
  headerLength: WAVE64_HEADER_LENGTH,
  alignment: 8,
  bodyLength: (header) => Math.max(0, Number(header.readBigUInt64LE(16)) - WAVE64_HEADER_LENGTH),
  name(name) {
    const rest = name === "riff" ? "2e91cf11a5d628db04c10000" : "f3acd3118cd100c04f8edb8a";
    return Buffer.concat([Buffer.from(name), Buffer.from(rest, "hex")]);
  },
  header: (name, bodyLength) => Buffer.concat([WAVE64.name(name), uint64s(bodyLength + WAVE64_HEADER_LENGTH)]),
};

/** Little-endian 64-bit fields. */
export function uint64s(...values: number[]): Buffer {
  return Buffer.from(BigUint64Array.from(values, BigInt).buffer);
}

/** The zeros that follow a body. */
export function paddingAfter(bodyLength: number, { alignment }: Framing): number {
  return (alignment - (bodyLength % alignment)) % alignment;
}

/** The framing of the file that an input starts, if it is one of these. */
export function detectFraming(input: Input): Framing | undefined {
  const front = input.peek(12).toString("latin1");
  if (/^(RIFF|RF64|BW64)....WAVE/s.test(front)) return RIFF;
  if (/^FORM....AIF[FC]/s.test(front)) return IFF;
  return input.peek(WAVE64.nameLength).equals(WAVE64.name("riff")) ? WAVE64 : undefined;
}

/** A chunk whose header has been read. */
export interface Chunk {
  name: string;
  /** Where the header is, and the body. */
  start: number;
  bodyStart: number;
  length: number;
}

/** The most chunks that a file may have. */
const MAX_CHUNKS = 10_000;

/** Walks the chunks from an input's position. The caller may read into a body, and correct a chunk's length. */
export function* chunksOf(input: Input, framing: Framing): Generator<Chunk> {
  for (let count = 0; count < MAX_CHUNKS; count++) {
    const start = input.position;
    const header = input.take(framing.headerLength);
    if (header.length < framing.headerLength) return;
    const name = header.toString("latin1", 0, 4);
    const chunk = { name, start, bodyStart: input.position, length: framing.bodyLength(header) };
    yield chunk;
    input.seek(chunk.bodyStart + chunk.length + paddingAfter(chunk.length, framing));
  }
  throw new UserError(`it has more chunks than the limit of ${MAX_CHUNKS}`);
}
