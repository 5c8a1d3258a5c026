/**
 * The Game Boy's divider and timer: FF04 DIV, FF05 TIMA, FF06 TMA, FF07 TAC.
 *
 * The divider is a 16-bit count of the processor's cycles. TIMA counts the falling edges of one of its bits, so
 * whatever makes that bit seem to fall counts too.
 */
import { Device } from "../../../src/emu/device.ts";
import { NEVER, type Timer } from "../../../src/emu/scheduler.ts";
import { M_CYCLE } from "../../cpu/sm83/bus.ts";
import { Interrupt, type Sm83 } from "../../cpu/sm83/sm83.ts";

const DIV = 0xff04;
const TIMA = 0xff05;
const TMA = 0xff06;
const RUNNING = 0x04;
/** The powers of two that TAC's low bits divide by. */
const PERIOD_BITS = [10, 4, 6, 8];

/** It counts lazily, and wakes only for an overflow. */
export class GbTimer extends Device {
  /** The divider at `cycle`. */
  private counter = 0;
  private cycle = 0;
  private count = 0;
  private modulo = 0;
  private control = 0;
  /** After an overflow, TIMA is 0 for a machine cycle before it is loaded from TMA and interrupts. */
  private reloadCycle = -1;
  private reloadDue = false;
  private frozen = false;
  private readonly overflow: Timer;

  /** `onDividerSet` is for the other circuits that hang on the divider. */
  constructor(
    private readonly cpu: Sm83,
    private readonly onDividerSet: (value: number) => void,
  ) {
    super(cpu, { tag: "timer", type: "gb_timer", name: "Game Boy Timer" });
    this.overflow = this.timer("overflow", () => {
      this.catchUp();
      this.plan();
    });
    this.saves("counter", "cycle", "count", "modulo", "control", "reloadCycle", "reloadDue", "frozen");
  }

  /** All sixteen bits. */
  get divider(): number {
    this.catchUp();
    return this.counter;
  }

  private get input(): boolean {
    return (this.control & RUNNING) !== 0 && ((this.counter >> (PERIOD_BITS[this.control & 3] - 1)) & 1) !== 0;
  }

  override synchronize(): void {
    this.catchUp();
  }

  override reset(): void {
    this.cycle = this.cpu.cycles;
    this.count = this.modulo = this.control = 0;
    this.reloadDue = this.frozen = false;
    this.setDivider(0);
  }

  /** Counts the cycles that have passed, and requests any interrupt that was among them. */
  catchUp(): void {
    let left = this.frozen ? 0 : (this.cpu.cycles - this.cycle) | 0;
    while (left > 0) {
      const cycles = Math.min(left, this.cyclesToChange());
      const bits = PERIOD_BITS[this.control & 3];
      const edges = ((this.counter & ((1 << bits) - 1)) + cycles) >> bits;
      this.counter = (this.counter + cycles) & 0xffff;
      this.cycle += cycles;
      left -= cycles;
      if (this.reloadDue && this.cycle === this.reloadCycle) this.reload();
      if ((this.control & RUNNING) !== 0) this.advance(edges);
    }
  }

  setDivider(value: number): void {
    this.catchUp();
    const before = this.input;
    this.counter = value;
    if (before && !this.input) this.advance(1);
    this.onDividerSet(value);
    this.plan();
  }

  /** Holds the divider at zero, or lets it go. */
  freeze(frozen: boolean): void {
    this.setDivider(0);
    this.frozen = frozen;
    this.cycle = this.cpu.cycles;
    this.plan();
  }

  /** This has no side effects. */
  read(address: number): number {
    this.catchUp();
    if (address === DIV) return this.counter >> 8;
    return address === TIMA ? this.count : address === TMA ? this.modulo : 0xf8 | this.control;
  }

  write(address: number, data: number): void {
    this.catchUp();
    const isReloading = this.cycle === this.reloadCycle;
    if (address === DIV) this.setDivider(0);
    else if (address === TIMA) {
      if (isReloading) return;
      this.count = data;
      this.reloadDue = false;
      this.reloadCycle = -1;
    } else if (address === TMA) {
      this.modulo = data;
      if (isReloading) this.count = data;
    } else {
      const before = this.input;
      this.control = data & 7;
      if (before && !this.input) this.advance(1);
    }
    this.plan();
  }

  private advance(edges: number): void {
    this.count += edges;
    if (this.count <= 0xff) return;
    this.count = 0;
    this.reloadDue = true;
    this.reloadCycle = this.cycle + M_CYCLE;
  }

  private reload(): void {
    this.reloadDue = false;
    this.count = this.modulo;
    this.cpu.request(Interrupt.TIMER, this.cpu.timeOfCycle(this.cycle));
  }

  /** Until the next overflow or reload. With none to come, any long time will do. */
  private cyclesToChange(): number {
    if (this.reloadDue) return (this.reloadCycle - this.cycle) | 0;
    if ((this.control & RUNNING) === 0) return 1 << 24;
    const bits = PERIOD_BITS[this.control & 3];
    return ((0x100 - this.count) << bits) - (this.counter & ((1 << bits) - 1));
  }

  private plan(): void {
    const isLive = !this.frozen && (this.reloadDue || (this.control & RUNNING) !== 0);
    const cycle = this.cycle + this.cyclesToChange() + (this.reloadDue ? 0 : M_CYCLE);
    this.overflow.at(isLive ? this.cpu.timeOfCycle(cycle) : NEVER);
  }
}
