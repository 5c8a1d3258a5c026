/** The MBC3's clock. It counts emulated time, so it stands still while vblank is not running. */
import { Device } from "../../../src/emu/device.ts";

/** Seconds, minutes, hours, the day's low byte, and its ninth bit with the flags. */
export const CLOCK_REGISTERS = 5;
const SECONDS = 0;
const DAY_LOW = 3;
const DAY_HIGH = 4;
const WIDTHS = [0x3f, 0x3f, 0x1f, 0xff, 0xc1];
const ROLLS_OVER_AT = [60, 60, 24];
const DAY_BIT_8 = 0x01;
const HALTED = 0x40;
const DAYS_OVERFLOWED = 0x80;

/**
 * What follows the RAM in a `.sav` file: the running registers and the latched ones as 32-bit words, then the Unix time
 * of saving in 64 bits, or in older files 32.
 */
export const FOOTER_SIZES = [48, 44];
const TIMESTAMP_AT = 40;

/** The program reads a latched copy of the registers, and writes the running ones. */
export class RealTimeClock extends Device {
  readonly latched = new Uint8Array(CLOCK_REGISTERS);
  private readonly running = new Uint8Array(CLOCK_REGISTERS);
  /** The time that has been counted up to, and how many ticks into a second that was. */
  private time = 0;
  private fraction = 0;

  constructor(parent: Device) {
    super(parent, { tag: "rtc", type: "gb_rtc", name: "MBC3 Real-Time Clock" });
    this.saves("latched", "running", "time", "fraction");
  }

  latch(): void {
    this.catchUp();
    this.latched.set(this.running);
  }

  write(register: number, data: number): void {
    this.catchUp();
    this.running[register] = data & WIDTHS[register];
    if (register === SECONDS) this.fraction = 0;
  }

  /** The host's time is written for other emulators, which add what has passed since. It is never read back. */
  footer(): Uint8Array {
    this.catchUp();
    const footer = Buffer.alloc(FOOTER_SIZES[0]);
    for (const [index, value] of [...this.running, ...this.latched].entries()) footer.writeUInt32LE(value, 4 * index);
    footer.writeBigUInt64LE(BigInt(Math.floor(Date.now() / 1000)), TIMESTAMP_AT);
    return footer;
  }

  loadFooter(footer: Uint8Array): void {
    this.catchUp();
    for (let i = 0; i < CLOCK_REGISTERS; i++) {
      this.running[i] = footer[4 * i] & WIDTHS[i];
      this.latched[i] = footer[4 * (CLOCK_REGISTERS + i)] & WIDTHS[i];
    }
  }

  private catchUp(): void {
    const { now, crystal } = this.machine;
    if (now <= this.time) return;
    if ((this.running[DAY_HIGH] & HALTED) === 0) this.fraction += now - this.time;
    this.time = now;
    for (; this.fraction >= crystal; this.fraction -= crystal) this.tick();
  }

  /** A counter that was set past its range goes on to the end of its bits, and carries nothing from there. */
  private tick(): void {
    const { running } = this;
    for (let i = SECONDS; i < DAY_LOW; i++) {
      running[i] = (running[i] + 1) & WIDTHS[i];
      if (running[i] !== ROLLS_OVER_AT[i]) return;
      running[i] = 0;
    }
    if (running[DAY_LOW]++ < 0xff) return;
    if ((running[DAY_HIGH] & DAY_BIT_8) !== 0) running[DAY_HIGH] |= DAYS_OVERFLOWED;
    running[DAY_HIGH] ^= DAY_BIT_8;
  }
}
