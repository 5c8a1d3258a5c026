/** The runtime's slower modules, loaded on first use. Each brings in all of its streams, which a short run feels. */

/** `node:zlib`. */
export function zlib(): typeof import("node:zlib") {
  return process.getBuiltinModule("node:zlib");
}

/** `node:crypto`. */
export function crypto(): typeof import("node:crypto") {
  return process.getBuiltinModule("node:crypto");
}
