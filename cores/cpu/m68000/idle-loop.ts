/**
 * Skips the laps of a loop that only waits. A lap that writes nothing and leaves every register as it found it must
 * repeat exactly, until the slice ends or the one device that it reads would answer otherwise.
 */
import type { M68000 } from "./m68000.ts";

/** After so many laps that changed something, a loop is taken to be at work, and left alone for a while. */
const MOST_CHANGES = 3;
const LAPS_LEFT_ALONE = 64;

/** Watches one processor. None of this is state, since skipping changes nothing but the host's time. */
export class IdleLoop {
  /** Set by whatever makes the lap in progress no guide to the next: a write, or a new slice. */
  disturbed = true;
  /** How things stood when the last lap ended. */
  private readonly registers = new Int32Array(16);
  private address = 0;
  private sr = 0;
  private elapsed = 0;
  private slowReads = 0;
  private isNoted = false;
  private changes = 0;

  /** Called after each short branch backwards. */
  endLap(cpu: M68000): void {
    if (this.disturbed) {
      this.disturbed = this.isNoted = false;
      this.changes = 0;
    } else if (this.changes < MOST_CHANGES) this.compare(cpu);
    else if (++this.changes === LAPS_LEFT_ALONE) this.disturbed = true;
  }

  private compare(cpu: M68000): void {
    const { registers } = this;
    const { r, sr, fetchAddress } = cpu;
    let difference = (sr ^ this.sr) | (fetchAddress ^ this.address);
    for (let i = 0; i < 16; i++) {
      difference |= r[i] ^ registers[i];
      registers[i] = r[i];
    }
    if (difference !== 0) this.changes++;
    else if (this.isNoted) this.skip(cpu);
    this.isNoted = true;
    this.sr = sr;
    this.address = fetchAddress;
    this.elapsed = cpu.elapsed;
    this.slowReads = cpu.program.slowReads;
  }

  private skip(cpu: M68000): void {
    const slowReads = (cpu.program.slowReads - this.slowReads) | 0;
    if (slowReads > 1 || !cpu.isUnwatched) {
      this.changes = MOST_CHANGES;
      return;
    }
    let room = cpu.limit - cpu.elapsed;
    if (slowReads === 1) room = Math.min(room, cpu.cycleAt(cpu.program.lastReadSteadyUntil()) - 1 - cpu.cycles);
    if (room > 0) cpu.idle((room | 0) - ((room | 0) % (cpu.elapsed - this.elapsed)));
    this.changes = 0;
  }
}
