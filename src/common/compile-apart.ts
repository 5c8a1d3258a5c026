/** JavaScriptCore's controls. Node has none. */
const engine = process.getBuiltinModule("bun:jsc") as
  | Record<"noInline" | "noFTL", (target: unknown) => void>
  | undefined;

/**
 * Keeps the optimising compiler from copying these functions into their callers. A long loop or a rare path gains
 * nothing from that, and compiling it again for each caller keeps a short run in the slower tiers for longer.
 */
export function compileApart(...functions: ((...args: never[]) => unknown)[]): void {
  for (const target of functions) engine?.noInline(target);
}

/** The same for every method of a class. */
export function compileMethodsApart({ prototype }: { prototype: object }): void {
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  compileApart(...members.flatMap(([name, { value }]) => (name !== "constructor" && value ? [value] : [])));
}

/** Keeps a function out of the top tier. Hundreds of tiny ones gain less there than their compiling costs. */
export function compileLightly(target: (...args: never[]) => unknown): void {
  engine?.noFTL(target);
}
