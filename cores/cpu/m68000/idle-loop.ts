/**
 * Skips the laps of a loop that only waits. A lap that writes nothing and leaves every register as it found it must
 * repeat exactly, until the slice ends or the one device that it reads would answer otherwise. A lap that only
 * tests some bits of a device's word repeats for as long as those bits stay.
 */
import { ADDRESS_MASK } from "./layout.ts";
import type { M68000 } from "./m68000.ts";

/** After so many laps that changed something, a loop is taken to be at work, and left alone for a while. */
const MOST_CHANGES = 3;
const LAPS_LEFT_ALONE = 64;
const ALL_BITS = 0xffff;
const BRANCH_CYCLES = 10;
const TARGET_REGISTER = 0x0e00;
/** With D0 and A0 for their registers. */
const Opcode = {
  MOVE_ABSOLUTE: 0x3039,
  MOVE_INDIRECT: 0x3010,
  BTST: 0x0800,
  ANDI: 0x0240,
  BNE_OR_BEQ: 0x6600,
} as const;

/** Watches one processor. None of this is state, since skipping changes nothing but the host's time. */
export class IdleLoop {
  /** Set by whatever makes the lap in progress no guide to the next: a write, or a new slice. */
  disturbed = true;
  /** How things stood when the last lap ended. */
  private readonly registers = new Int32Array(16);
  private address = 0;
  private sr = 0;
  private elapsed = 0;
  private steps = 0;
  private slowReads = 0;
  private isNoted = false;
  private changes = 0;

  /** Called after each short branch backwards. */
  endLap(cpu: M68000): void {
    if (this.disturbed) {
      this.disturbed = this.isNoted = false;
      this.changes = 0;
      this.mark(cpu);
    } else if (this.changes < MOST_CHANGES) {
      const slowReads = (cpu.program.slowReads - this.slowReads) | 0;
      if (slowReads > 1 || !cpu.runsPlainly) this.changes = MOST_CHANGES;
      else if (slowReads === 0 || !this.skipPolling(cpu)) this.compare(cpu, slowReads);
      this.mark(cpu);
    } else if (++this.changes === LAPS_LEFT_ALONE) this.disturbed = true;
  }

  private mark(cpu: M68000): void {
    this.address = cpu.pc;
    this.elapsed = cpu.elapsed;
    this.steps = cpu.steps;
    this.slowReads = cpu.program.slowReads;
  }

  private compare(cpu: M68000, slowReads: number): void {
    const { registers } = this;
    const { r, sr } = cpu;
    let difference = (sr ^ this.sr) | (cpu.pc ^ this.address);
    for (let i = 0; i < 16; i++) {
      difference |= r[i] ^ registers[i];
      registers[i] = r[i];
    }
    if (difference !== 0) this.changes++;
    else if (this.isNoted) this.skip(cpu, slowReads === 0 ? cpu.limit : steadyEnd(cpu, ALL_BITS));
    this.isNoted = true;
    this.sr = sr;
  }

  /** The register follows bits that do not end the loop, so the last lap is left to run. */
  private skipPolling(cpu: M68000): boolean {
    const length = cpu.elapsed - this.elapsed;
    const bits = cpu.pc === this.address ? polledBits(cpu, length) : 0;
    if (bits === 0) return false;
    this.skip(cpu, Math.min(cpu.limit - 1, steadyEnd(cpu, bits)) - length);
    this.isNoted = false;
    return true;
  }

  private skip(cpu: M68000, end: number): void {
    const period = cpu.elapsed - this.elapsed;
    const rounds = ((Math.min(cpu.limit, end) - cpu.elapsed) / period) | 0;
    if (rounds > 0) cpu.skipRounds((cpu.steps - this.steps) | 0, rounds, rounds * period);
    this.changes = 0;
  }
}

/** The value of `elapsed` up to which the device that was read last keeps some bits as they are. */
function steadyEnd(cpu: M68000, bits: number): number {
  return Math.max(0, cpu.cycleAt(cpu.program.lastReadSteadyUntil(bits)) - 1 - cpu.cycles) + cpu.elapsed;
}

/**
 * The bits that a lap of so many cycles has tested, if it was `move.w port, Dn`, then `btst` or `andi.w` of a constant
 * and that register, then `beq` or `bne`. Otherwise 0.
 */
function polledBits(cpu: M68000, length: number): number {
  const { program, pc, ir: move } = cpu;
  const start = (cpu.fetchAddress - 2) & ADDRESS_MASK;
  const isAbsolute = (move & ~TARGET_REGISTER) === Opcode.MOVE_ABSOLUTE;
  if (!isAbsolute && (move & ~(TARGET_REGISTER | 7)) !== Opcode.MOVE_INDIRECT) return 0;
  if (pc - start !== (isAbsolute ? 10 : 6) || (program.offsetOf(start) | program.offsetOf(pc)) < 0) return 0;
  if ((program.fetch16(pc) & 0xfe00) !== Opcode.BNE_OR_BEQ) return 0;
  const test = program.fetch16(pc - 4) ^ ((move & TARGET_REGISTER) >> 9);
  const constant = program.fetch16(pc - 2);
  const testCycles = length - (isAbsolute ? 16 : 8) - BRANCH_CYCLES;
  if (test === Opcode.BTST && testCycles === 10) return (1 << (constant & 31)) & ALL_BITS;
  return test === Opcode.ANDI && testCycles === 8 ? constant : 0;
}
