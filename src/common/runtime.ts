/** The runtime's slower modules, loaded on first use. Each brings in all of its streams, which a short run feels. */

/** `node:zlib`. */
export function zlib(): typeof import("node:zlib") {
  return process.getBuiltinModule("node:zlib");
}

/** `node:crypto`. */
function crypto(): typeof import("node:crypto") {
  return process.getBuiltinModule("node:crypto");
}

/** A digest in the making. */
export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Buffer;
}

/** Bun's own hasher needs no module. Node's serves the package's exports. */
export function createHasher(algorithm: "md5" | "sha1"): Hasher {
  return typeof Bun === "undefined" ? crypto().createHash(algorithm) : new Bun.CryptoHasher(algorithm);
}

/** The CRC-32 of zip files and ROM lists. */
export function crc32(bytes: Uint8Array): number {
  return typeof Bun === "undefined" ? zlib().crc32(bytes) : Bun.hash.crc32(bytes);
}
