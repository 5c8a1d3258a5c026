/** The reasons to stop that `step`, `out`, `gint` and the like give the machine as they set it going. */
import { hex } from "../../common/text.ts";
import type { Machine } from "../../emu/machine.ts";
import type { Expression } from "../expression/expression.ts";
import type { CpuDebugger } from "./cpu.ts";

/** False to go on. True or a message to stop. */
export type Verdict = boolean | string;

/** The address of no instruction. */
export const NOWHERE = -1;

/** What a run waits for. Any stop ends it. */
export interface Goal {
  /** The only CPU that it cares about, if there is one. */
  cpu?: CpuDebugger;
  atInstruction?(cpu: CpuDebugger): Verdict;
  /**
   * Spares the machine `atInstruction` at every address but this one, which may be `NOWHERE`. It is asked again after
   * each instruction that the goal has seen, and as each frame ends.
   */
  awaits?(): number | undefined;
  atInterrupt?(line: number): Verdict;
  atException?(vector: number): Verdict;
  atFrameEnd?(): Verdict;
}

/** So many instructions. */
export function step(cpu: CpuDebugger, count: number): Goal {
  let left = count;
  return { cpu, atInstruction: () => --left <= 0 };
}

/** Sees the instructions of one routine, starting with the present one, and none of those that it calls. */
function skippingCalls(cpu: CpuDebugger, visit: (left: number) => boolean): Goal {
  let current = cpu.address;
  const returnAddress = (): number | undefined =>
    cpu.disassemble(current).flow === "call" ? cpu.after(current) : undefined;
  let awaited = returnAddress();
  function atInstruction(): boolean {
    if (awaited !== undefined && cpu.pc !== awaited) return false;
    const left = current;
    current = cpu.pc;
    awaited = returnAddress();
    return visit(left);
  }
  return { cpu, atInstruction, awaits: () => awaited };
}

/** So many instructions, of which a call and all that it does is one. */
export function stepOver(cpu: CpuDebugger, count: number): Goal {
  let left = count;
  return skippingCalls(cpu, () => --left <= 0);
}

/** The instruction after a return. */
export function stepOut(cpu: CpuDebugger): Goal {
  return skippingCalls(cpu, (left) => {
    const { flow, conditional } = cpu.disassemble(left);
    return flow === "return" && !(conditional && cpu.pc === cpu.after(left));
  });
}

export function reach(cpu: CpuDebugger, address: number): Goal {
  const message = `Stopped at temporary breakpoint ${hex(address, 1)} on CPU '${cpu.tag}'`;
  return { cpu, atInstruction: () => cpu.pc === address && message, awaits: () => address };
}

/** The instruction after a conditional branch that is taken, or after one that is not. */
export function branch(cpu: CpuDebugger, { taken, condition }: { taken: boolean; condition?: Expression }): Goal {
  const look = (address: number): number | undefined =>
    cpu.disassemble(address).conditional && condition?.evaluate() !== 0n ? cpu.after(address) : undefined;
  let fallThrough = look(cpu.address);
  const settled = (pc: number): boolean => fallThrough !== undefined && (pc !== fallThrough) === taken;
  return {
    cpu,
    atInstruction(): boolean {
      if (settled(cpu.pc)) return true;
      fallThrough = look(cpu.pc);
      return false;
    },
    // The next instruction will be the handler's, which says nothing of the branch.
    atInterrupt(): boolean {
      const verdict = settled(cpu.address);
      fallThrough = undefined;
      return verdict;
    },
  };
}

export function interrupt(cpu: CpuDebugger, wanted?: number): Goal {
  const message = (line: number): string => `Stopped on interrupt (CPU '${cpu.tag}', IRQ ${line})`;
  return { cpu, atInterrupt: (line) => (wanted ?? line) === line && message(line) };
}

export function exception(cpu: CpuDebugger, { wanted, condition }: { wanted?: number; condition?: Expression }): Goal {
  const message = (vector: number): string =>
    `Stopped on exception (CPU '${cpu.tag}', exception ${hex(vector, 1)}, PC=${hex(cpu.pc, 1)})`;
  return {
    cpu,
    atException: (vector) => (wanted ?? vector) === vector && condition?.evaluate() !== 0n && message(vector),
  };
}

/** C's `%.1g`, which is all the precision that MAME gives the time. */
function roughly(seconds: number): string {
  const [digit, exponent] = seconds.toExponential(0).split("e");
  if (Number(exponent) >= -4 && Number(exponent) <= 0) return String(Number(`${digit}e${exponent}`));
  return `${digit}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

export function delay(machine: Machine, milliseconds: number): Goal {
  const due = machine.now + (milliseconds * machine.crystal) / 1000;
  const check = (): Verdict => machine.now >= due && `Stopped at time interval ${roughly(machine.seconds)}`;
  const awaits = (): number | undefined => (due - machine.now > 2 * machine.screen.ticksPerFrame ? NOWHERE : undefined);
  // The frame's end is for when every CPU is halted.
  return { atInstruction: check, atFrameEnd: check, awaits };
}

export function verticalBlank(): Goal {
  return { atFrameEnd: () => "Stopped at VBLANK" };
}

/** An instruction of any other CPU. */
export function otherCpu(from: CpuDebugger): Goal {
  return { atInstruction: (cpu) => cpu !== from };
}
