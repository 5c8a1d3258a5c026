/** The save state file. `docs/file-formats.md` describes it. */

import { UserError } from "../../common/errors.ts";
import { crc32, zlib } from "../../common/runtime.ts";
import { ARRAY_TYPES, type Snapshot, type StateValue } from "./registry.ts";

const MAGIC = "VBLANKST";
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const BODY_AT = 16;
const LARGEST_BODY = 64 << 20;

/** A state, and what it is a state of. */
export interface SavedState {
  system: string;
  /** The SHA-1 of the media: `Machine.mediaHash`. */
  media: string;
  snapshot: Snapshot;
}

/** A number that JSON cannot hold is a string; an array is its type and length, with its bytes after the index. */
type IndexValue = number | boolean | string | [type: number, length: number];

interface Index {
  system: string;
  media: string;
  items: Record<string, IndexValue>;
}

/** The bytes of a state file. */
export function encodeState({ system, media, snapshot }: SavedState): Uint8Array {
  const index: Index = { system, media, items: {} };
  const arrays: Uint8Array[] = [];
  for (const [name, value] of snapshot) {
    if (typeof value === "object") {
      index.items[name] = [ARRAY_TYPES.findIndex((type) => value instanceof type), value.length];
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    } else index.items[name] = typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  }
  const body = zlib().deflateSync(Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...arrays]), { level: 1 });
  const file = Buffer.concat([Buffer.from(MAGIC), Buffer.alloc(BODY_AT - MAGIC.length), body]);
  file.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  file.writeUInt32LE(crc32(body), CHECKSUM_AT);
  return file;
}

/** Reads a state file. Anything else, or a damaged one, is refused. */
export function decodeState(bytes: Uint8Array): SavedState {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new UserError("it is not a vblank save state");
  if (file.length < BODY_AT) throw new UserError("the state is damaged: it is cut short");
  const version = file.readUInt32LE(VERSION_AT);
  if (version !== FORMAT_VERSION) {
    throw new UserError(`the state has format version ${version}, and this vblank reads version ${FORMAT_VERSION}`);
  }
  const body = file.subarray(BODY_AT);
  if (crc32(body) !== file.readUInt32LE(CHECKSUM_AT)) throw new UserError("the state is damaged: wrong checksum");
  try {
    return parseBody(zlib().inflateSync(body, { maxOutputLength: LARGEST_BODY }));
  } catch {
    throw new UserError("the state is damaged: its content cannot be read");
  }
}

function parseBody(body: Buffer): SavedState {
  let position = body.indexOf("\n") + 1;
  const { system, media, items }: Index = JSON.parse(body.toString("utf8", 0, position));
  const snapshot = new Map<string, StateValue>();
  for (const [name, value] of Object.entries(items)) {
    if (typeof value === "object") {
      const type = ARRAY_TYPES[value[0]];
      const end = position + value[1] * type.BYTES_PER_ELEMENT;
      if (!(end <= body.length)) throw new RangeError("an array runs past the end");
      snapshot.set(name, new type(new Uint8Array(body.subarray(position, end)).buffer));
      position = end;
    } else snapshot.set(name, typeof value === "string" ? Number(value) : value);
  }
  return { system: String(system), media: String(media), snapshot };
}
