/** Carries out one opcode on one CPU. */
export type Handler = () => void;

/** Gives a CPU its own handler for an opcode. */
export type HandlerMaker<Cpu> = (cpu: Cpu) => Handler;

/**
 * Builds a function of its own from a line of glue, such as `operate(cpu, address(cpu))`.
 *
 * Closures made from one piece of source share their compiled code, so the calls inside them see every operation and
 * addressing mode and are never inlined. A function built here sees one of each. Keep the behaviour in the typed
 * `parts`; the glue should only connect them.
 *
 * The CPU is captured rather than passed. While a process has only one of its kind, the compiler takes it for a
 * constant, and so too whatever is reached through fields that were written only once, such as its page tables.
 */
export function specialise<Cpu>(
  name: string,
  { glue, parts }: { glue: string; parts: Record<string, unknown> },
): HandlerMaker<Cpu> {
  const used = [...new Set(glue.match(/\w+/g))].filter((word) => Object.hasOwn(parts, word));
  const source = `"use strict"; return (cpu) => function ${name.replace(/\W+/g, "_")}() { ${glue} };`;
  return new Function(...used, source)(...used.map((word) => parts[word]));
}

/**
 * Makes tables of handlers for the values of a byte. Each is built when it first runs, since a program uses few of them
 * and start-up time counts.
 */
export function lazyHandlers<Cpu>(build: (opcode: number) => HandlerMaker<Cpu>): (cpu: Cpu) => Handler[] {
  const makers: HandlerMaker<Cpu>[] = [];
  return (cpu) => {
    const handlers = Array.from({ length: 256 }, (_, opcode) => (): void => {
      makers[opcode] ??= build(opcode);
      handlers[opcode] = makers[opcode](cpu);
      handlers[opcode]();
    });
    return handlers;
  };
}
