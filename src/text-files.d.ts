/** Assembly source, imported `with { type: "text" }`. */
declare module "*.asm" {
  const source: string;
  export default source;
}

/** Lua source, imported in the same way. */
declare module "*.lua" {
  const source: string;
  export default source;
}

/** WebAssembly, imported `with { type: "file" }`. */
declare module "*.wasm" {
  const path: string;
  export default path;
}
