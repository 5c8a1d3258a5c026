/** Assembly source, imported `with { type: "text" }`. */
declare module "*.asm" {
  const source: string;
  export default source;
}
