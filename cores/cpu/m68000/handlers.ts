/** A function for each opcode, built when it first runs. Opcodes that differ only in their numbers share one. */
import { compileLightly } from "../../../src/common/compile-apart.ts";
import { specialise } from "../../../src/emu/specialise.ts";
import { ADDRESSING } from "./addressing.ts";
import { test } from "./arithmetic.ts";
import { refuse, requireEven, trap } from "./exceptions.ts";
import * as instructions from "./instructions.ts";
import { Vector } from "./layout.ts";
import type { M68000 } from "./m68000.ts";
import { illegal } from "./microcode.ts";
import { decode, type Form } from "./opcodes.ts";

type Handler = (cpu: M68000) => void;

const PARTS = { ...ADDRESSING, ...instructions, test, refuse, requireEven, trap };
const built = new Map<string, Handler>();

function handlerFor(steps: string, form?: Form): Handler {
  const name = `m68000_${form?.mnemonic.replace(".", "_") ?? "illegal"}`;
  const guard = form?.privileged ? `if (!cpu.supervisor) return refuse(cpu, ${Vector.PRIVILEGE});` : "";
  const glue = `const op = cpu.ir, r = cpu.r; let address; ${guard} ${steps}`;
  const known = built.get(name + glue);
  if (known) return known;
  const handler = specialise<M68000>(name, { glue, parts: { ...PARTS, operate: form?.operate, holds: form?.holds } });
  compileLightly(handler);
  built.set(name + glue, handler);
  return handler;
}

function build(opcode: number): Handler {
  const decoded = decode(opcode);
  if (decoded === undefined) return handlerFor(illegal());
  const { form, operands } = decoded;
  return handlerFor(
    form.sequence({ size: form.size, source: operands[0], target: operands[operands.length - 1] }),
    form,
  );
}

/** By opcode. */
export const HANDLERS: Handler[] = new Array(0x10000).fill((cpu: M68000): void => {
  HANDLERS[cpu.ir] = build(cpu.ir);
  HANDLERS[cpu.ir](cpu);
});
