/** The Game Boy's link port, with nothing plugged in: FF01 SB, FF02 SC. What it sends goes to `diagnostics`. */
import { Device } from "../../../src/emu/device.ts";
import { NEVER, type Timer } from "../../../src/emu/scheduler.ts";
import { Interrupt, type Sm83 } from "../../cpu/sm83/sm83.ts";
import type { GbTimer } from "./timer.ts";

const SB = 0xff01;
const BUSY = 0x80;
const FAST = 0x02;
const OWN_CLOCK = 0x01;
/** Cycles in half a bit. */
const SLOW_HALF_BIT = 256;
const FAST_HALF_BIT = 8;

/** Only transfers on its own clock ever finish. */
export class GbSerial extends Device {
  /** Whether SC has the Game Boy Color's speed bit. */
  hasFastClock = false;
  private data = 0;
  private control = 0;
  private bitsLeft = 0;
  private shiftCycle = NEVER;
  private readonly shiftTimer: Timer;

  constructor(
    private readonly cpu: Sm83,
    private readonly clock: GbTimer,
  ) {
    super(cpu, { tag: "serial", type: "gb_serial", name: "Game Boy Link Port" });
    this.shiftTimer = this.timer("shift", () => {
      this.catchUp();
      this.shiftTimer.at(cpu.timeOfCycle(this.shiftCycle));
    });
    this.saves("hasFastClock", "data", "control", "bitsLeft", "shiftCycle");
  }

  private get halfBit(): number {
    return this.hasFastClock && (this.control & FAST) !== 0 ? FAST_HALF_BIT : SLOW_HALF_BIT;
  }

  override reset(): void {
    this.data = this.control = this.bitsLeft = 0;
    this.shiftCycle = NEVER;
  }

  /** Shifts the bits that have fallen due. An open input reads as 1. */
  catchUp(): void {
    while (this.bitsLeft > 0 && this.cpu.cycles >= this.shiftCycle) {
      this.data = ((this.data << 1) | 1) & 0xff;
      if (--this.bitsLeft > 0) this.shiftCycle += 2 * this.halfBit;
      else {
        this.control &= ~BUSY;
        this.cpu.request(Interrupt.SERIAL, this.cpu.timeOfCycle(this.shiftCycle));
        this.shiftCycle = NEVER;
      }
    }
  }

  /** This has no side effects. */
  read(address: number): number {
    this.catchUp();
    return address === SB ? this.data : this.control | (this.hasFastClock ? 0x7c : 0x7e);
  }

  write(address: number, data: number): void {
    this.catchUp();
    if (address === SB) {
      this.data = data;
      return;
    }
    this.control = data;
    const sends = (data & (BUSY | OWN_CLOCK)) === (BUSY | OWN_CLOCK);
    // The clock is the divider's, halved by a flip-flop that this write clears.
    const { halfBit } = this;
    this.bitsLeft = sends ? 8 : 0;
    this.shiftCycle = sends ? this.cpu.cycles + 2 * halfBit - (this.clock.divider % halfBit) : NEVER;
    this.shiftTimer.at(this.cpu.timeOfCycle(this.shiftCycle));
    if (sends) this.machine.diagnostics.printed.emit(this.data);
  }
}
