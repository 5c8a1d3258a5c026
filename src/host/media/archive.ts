/**
 * Zip and gzip files, recognised by content. The zip directory is read here because ROM sets are matched by its
 * checksums, and because a file must be checked against them and never unpack to more than it claims.
 */

import { UserError } from "../../common/errors.ts";
import { crc32, zlib } from "../../common/runtime.ts";
import { errorCode } from "../file-errors.ts";

/** The most bytes that one file may unpack to. */
const LARGEST_UNPACKED = 64 << 20;

/** A file in a zip archive. */
export interface ZipEntry {
  /** With its folders. */
  path: string;
  size: number;
  crc: number;
  /** Unpacks the file and checks it. */
  read(): Uint8Array;
}

const Signature = { FILE: 0x04034b50, ENTRY: 0x02014b50, END: 0x06054b50 } as const;
const Method = { STORED: 0, DEFLATED: 8 } as const;
const ENCRYPTED = 1;
const FILE_HEADER_SIZE = 30;
const ENTRY_SIZE = 46;
const END_SIZE = 22;
const LONGEST_COMMENT = 0xffff;
/** Stands in a 32-bit field whose value is in a Zip64 extension. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_EXTENSION = 1;

function tooLarge(what: string): UserError {
  return new UserError(`${what} unpacks to more than the limit of ${LARGEST_UNPACKED >> 20} MiB`);
}

/** Whether bytes open as a zip archive does: with a file, or with the end of an empty one. */
export function isZip(bytes: Uint8Array): boolean {
  if (bytes.length < END_SIZE) return false;
  const signature = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return signature === Signature.FILE || signature === Signature.END;
}

/** Whether bytes open as a gzip file does. */
export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === Method.DEFLATED;
}

/** The content of a gzip file. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return zlib().gunzipSync(bytes, { maxOutputLength: LARGEST_UNPACKED });
  } catch (error) {
    throw errorCode(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge("it") : new UserError("the gzip file is damaged");
  }
}

/** The unpacked size, packed size and place of the entry at `at`. */
function extentOf(zip: Buffer, at: number): number[] {
  const fields = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
  if (!fields.includes(SEE_ZIP64)) return fields;
  let extra = at + ENTRY_SIZE + zip.readUInt16LE(at + 28);
  while (zip.readUInt16LE(extra) !== ZIP64_EXTENSION) extra += 4 + zip.readUInt16LE(extra + 2);
  let taken = 0;
  return fields.map((field) => (field === SEE_ZIP64 ? Number(zip.readBigUInt64LE(extra + 4 + 8 * taken++)) : field));
}

function entryAt(zip: Buffer, at: number): ZipEntry {
  const [flags, method, nameLength] = [8, 10, 28].map((offset) => zip.readUInt16LE(at + offset));
  const [size, packedSize, header] = extentOf(zip, at);
  const crc = zip.readUInt32LE(at + 16);
  const path = zip.toString("utf8", at + ENTRY_SIZE, at + ENTRY_SIZE + nameLength).replaceAll("\\", "/");

  function unpack(): Uint8Array | undefined {
    try {
      const start = header + FILE_HEADER_SIZE + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const packed = zip.subarray(start, start + packedSize);
      return method === Method.STORED ? packed : zlib().inflateRawSync(packed, { maxOutputLength: size + 1 });
    } catch {
      return undefined;
    }
  }

  function read(): Uint8Array {
    if (flags & ENCRYPTED) throw new UserError(`${path} is encrypted: unpack it first`);
    if (method !== Method.STORED && method !== Method.DEFLATED) {
      throw new UserError(`${path} is packed with zip method ${method}, which vblank cannot read: unpack it first`);
    }
    if (size > LARGEST_UNPACKED) throw tooLarge(path);
    const bytes = unpack();
    if (bytes?.length !== size || crc32(bytes) !== crc) throw new UserError(`${path} is damaged in the zip file`);
    return bytes;
  }
  return { path, size, crc, read };
}

function directoryStart(zip: Buffer): number {
  const first = Math.max(0, zip.length - END_SIZE - LONGEST_COMMENT);
  for (let end = zip.length - END_SIZE; end >= first; end--) {
    if (zip.readUInt32LE(end) !== Signature.END) continue;
    const start = zip.readUInt32LE(end + 16);
    if (start !== SEE_ZIP64) return start;
    const zip64End = Number(zip.readBigUInt64LE(end - 12));
    return Number(zip.readBigUInt64LE(zip64End + 48));
  }
  throw new RangeError("there is no directory");
}

/** The files of a zip archive, without its folders. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: ZipEntry[] = [];
  try {
    for (let at = directoryStart(zip); zip.readUInt32LE(at) === Signature.ENTRY; ) {
      entries.push(entryAt(zip, at));
      at += ENTRY_SIZE + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    }
  } catch {
    throw new UserError("the zip file is damaged or cut short");
  }
  return entries.filter(({ path }) => !path.endsWith("/"));
}
