import { NEVER } from "../../../src/emu/scheduler.ts";

/**
 * The 6502's IRQ and NMI inputs. The CPU samples them at the end of each cycle, but lazy chips report changes late,
 * so a change carries the number of the first cycle whose sample sees it.
 */
export class InterruptLines {
  readonly saved = ["irqSources", "irqFrom", "irqUntil", "nmiLevel", "nmiEdge", "nmiFrom"];
  private irqSources = 0;
  private irqFrom = NEVER;
  private irqUntil = NEVER;
  private nmiLevel = false;
  private nmiEdge = NEVER;
  /** When the edge that is still to be served was sampled. */
  private nmiFrom = NEVER;

  /** IRQ is a level, shared by several sources, each with a bit of its own. */
  setIrq(source: number, asserted: boolean, cycle: number): void {
    const before = this.irqSources;
    this.irqSources = asserted ? before | source : before & ~source;
    if (asserted) {
      this.irqFrom = before === 0 ? cycle : Math.min(this.irqFrom, cycle);
      this.irqUntil = NEVER;
    } else if (before !== 0 && this.irqSources === 0) this.irqUntil = cycle;
  }

  /** NMI is an edge. A pulse that falls between two samples is missed. */
  setNmi(asserted: boolean, cycle: number): void {
    if (asserted === this.nmiLevel) return;
    this.nmiLevel = asserted;
    if (asserted) {
      this.nmiEdge = cycle;
      this.nmiFrom = Math.min(this.nmiFrom, cycle);
    } else if (cycle <= this.nmiEdge && this.nmiFrom === this.nmiEdge) this.nmiFrom = NEVER;
  }

  irqAt(cycle: number): boolean {
    return this.irqFrom <= cycle && cycle < this.irqUntil;
  }

  nmiAt(cycle: number): boolean {
    return this.nmiFrom <= cycle;
  }

  acknowledgeNmi(): void {
    this.nmiFrom = NEVER;
  }

  /** Whether an interrupt may yet be taken, if the lines stay as they are. */
  pending(irqMasked: boolean): boolean {
    return this.nmiFrom !== NEVER || (this.irqSources !== 0 && !irqMasked);
  }
}
