/**
 * Builds a function of its own from a line of glue, such as `operate(cpu, address(cpu))`.
 *
 * Closures made from one piece of source share their compiled code, so the calls inside them see every operation and
 * addressing mode and are never inlined. A function built here sees one of each. Keep the behaviour in the typed
 * `parts`; the glue should only connect them.
 */
export function specialise<Cpu>(
  name: string,
  { glue, parts }: { glue: string; parts: Record<string, unknown> },
): (cpu: Cpu) => void {
  const used = [...new Set(glue.match(/\w+/g))].filter((word) => Object.hasOwn(parts, word));
  const build = new Function(...used, `"use strict"; return function ${name}(cpu) { ${glue} };`);
  return build(...used.map((word) => parts[word]));
}

/**
 * A table of opcode handlers that builds each one when it first runs, since a program uses few of them and start-up
 * time counts.
 */
export function lazyHandlers<Cpu>(
  count: number,
  build: (opcode: number) => (cpu: Cpu) => void,
): ((cpu: Cpu) => void)[] {
  const handlers = Array.from({ length: count }, (_, opcode) => (cpu: Cpu): void => {
    handlers[opcode] = build(opcode);
    handlers[opcode](cpu);
  });
  return handlers;
}
