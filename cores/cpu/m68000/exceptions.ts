/** Exception processing: the stack frames, their bus cycles and their order. */
import { Access, SP, Status, Vector } from "./layout.ts";
import type { M68000 } from "./m68000.ts";

/** Thrown out of an instruction once its address error has been taken. */
export const InstructionAborted = Symbol("address error");

const SUPERVISOR_ACCESS = 0x04;
/** Set in an address error's frame when the cycle belonged to no instruction. */
const OUTSIDE_INSTRUCTION = 0x08;
/** An autovector is acknowledged in step with the E clock, a tenth of the processor's. */
const E_CLOCK = 10;

/** Enters supervisor mode, and returns the status register from before. */
function enter(cpu: M68000, vector: number): number {
  cpu.onException?.(vector);
  const { sr } = cpu;
  cpu.sr = (sr | Status.SUPERVISOR) & ~Status.TRACE;
  cpu.stopped = false;
  cpu.halted = (cpu.r[SP] & 1) !== 0;
  return sr;
}

/** Pushes a word and a long in the chip's order: the long's low half, the word, the high half. */
function pushFrame(cpu: M68000, word: number, long: number): void {
  cpu.r[SP] -= 6;
  cpu.writeWord(cpu.r[SP] + 4, long);
  cpu.writeWord(cpu.r[SP], word);
  cpu.writeWord(cpu.r[SP] + 2, long >> 16);
}

function jumpThrough(cpu: M68000, vector: number): void {
  const handler = cpu.readLong(4 * vector);
  if ((handler & 1) === 0) {
    cpu.fetchFrom(handler);
    cpu.idle(2);
    cpu.prefetch();
  } else if (vector === Vector.ADDRESS_ERROR) cpu.halted = true;
  else takeAddressError(cpu, { address: handler, access: Access.FETCH | OUTSIDE_INSTRUCTION, pc: 4 * vector });
}

function takeAddressError(cpu: M68000, { address, access, pc }: { address: number; access: number; pc: number }): void {
  const description = (cpu.ir & ~0x1f) | access | (cpu.supervisor ? SUPERVISOR_ACCESS : 0);
  cpu.idle(12);
  cpu.traceDue = false;
  const sr = enter(cpu, Vector.ADDRESS_ERROR);
  if (cpu.halted) return;
  pushFrame(cpu, sr, pc);
  cpu.r[SP] -= 2;
  cpu.writeWord(cpu.r[SP], cpu.ir);
  pushFrame(cpu, description, address);
  jumpThrough(cpu, Vector.ADDRESS_ERROR);
}

/**
 * Takes an address error and abandons the instruction, if the address is odd. The frame gets the chip's own program
 * counter, which is `lead` bytes from `fetchAddress`.
 */
export function requireEven(cpu: M68000, address: number, access: number, lead: number): void {
  if (address & 1) abort(cpu, address, access, lead);
}

function abort(cpu: M68000, address: number, access: number, lead: number): never {
  takeAddressError(cpu, { address, access, pc: (cpu.fetchAddress + lead) | 0 });
  throw InstructionAborted;
}

/** Takes an exception whose handler returns to `fetchAddress + lead`. */
export function trap(cpu: M68000, vector: number, lead = 0): void {
  const sr = enter(cpu, vector);
  if (cpu.halted) return;
  pushFrame(cpu, sr, (cpu.fetchAddress + lead) | 0);
  jumpThrough(cpu, vector);
}

/** Takes an exception ahead of the instruction in the queue, which does not run and is not traced. */
export function refuse(cpu: M68000, vector: number): void {
  cpu.traceDue = false;
  cpu.idle(4);
  trap(cpu, vector, -2);
}

/** Takes an autovectored interrupt. */
export function takeInterrupt(cpu: M68000, level: number): void {
  cpu.onInterrupt?.(level);
  cpu.idle(6);
  const sr = enter(cpu, Vector.AUTOVECTORS + level);
  if (cpu.halted) return;
  cpu.system = Status.SUPERVISOR | (level << 8);
  const pc = (cpu.fetchAddress - 2) | 0;
  cpu.r[SP] -= 6;
  cpu.writeWord(cpu.r[SP] + 4, pc);
  cpu.idle(E_CLOCK + ((E_CLOCK - (cpu.cycles % E_CLOCK)) % E_CLOCK));
  cpu.onAcknowledge?.();
  cpu.idle(4);
  cpu.writeWord(cpu.r[SP], sr);
  cpu.writeWord(cpu.r[SP] + 2, pc >> 16);
  jumpThrough(cpu, Vector.AUTOVECTORS + level);
}
