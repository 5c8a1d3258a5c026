/** A function for each opcode, built when it first runs. Opcodes that differ only in their numbers share one. */
import { type Handler, type HandlerMaker, specialise } from "../../../src/emu/specialise.ts";
import { ADDRESSING } from "./addressing.ts";
import { test } from "./arithmetic.ts";
import { refuse, requireEven, trap } from "./exceptions.ts";
import * as instructions from "./instructions.ts";
import { Vector } from "./layout.ts";
import type { M68000 } from "./m68000.ts";
import { illegal } from "./microcode.ts";
import { decode, type Form } from "./opcodes.ts";

type Maker = HandlerMaker<M68000>;

const PARTS = { ...ADDRESSING, ...instructions, test, refuse, requireEven, trap };
const built = new Map<string, Maker>();
const makers: Record<number, Maker> = {};

function makerFor(steps: string, form?: Form): Maker {
  const name = `m68000_${form?.mnemonic ?? "illegal"}`;
  const guard = form?.privileged ? `if (!cpu.supervisor) return refuse(cpu, ${Vector.PRIVILEGE});` : "";
  const glue = `const op = cpu.ir, r = cpu.r; let address; ${guard} ${steps}`;
  const known = built.get(name + glue);
  if (known) return known;
  const maker = specialise<M68000>(name, { glue, parts: { ...PARTS, operate: form?.operate, holds: form?.holds } });
  built.set(name + glue, maker);
  return maker;
}

function build(opcode: number): Maker {
  const decoded = decode(opcode);
  if (decoded === undefined) return makerFor(illegal());
  const { form, operands } = decoded;
  return makerFor(form.sequence({ size: form.size, source: operands[0], target: operands[operands.length - 1] }), form);
}

/** A processor's handlers, by opcode. */
export function handlersFor(cpu: M68000): Handler[] {
  const made = new Map<Maker, Handler>();
  const handlers: Handler[] = new Array(0x10000).fill((): void => {
    makers[cpu.ir] ??= build(cpu.ir);
    const handler = made.get(makers[cpu.ir]) ?? makers[cpu.ir](cpu);
    made.set(makers[cpu.ir], handler);
    handlers[cpu.ir] = handler;
    handler();
  });
  return handlers;
}
