/** What typing and starting a tape need to know of BASIC. Sinclair's ROMs and OpenSE keep the same variables. */
import type { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Device } from "../../src/emu/device.ts";
import type { Stroke } from "../../src/emu/natural-keyboard.ts";

const LAST_KEY = 0x5c08;
/** BASIC keeps IY here. */
const ERROR_NUMBER = 0x5c3a;
const FLAGS = 0x5c3b;
/** In `FLAGS`: the interrupt has put a key in `LAST_KEY`, which has not been used yet. */
const NEW_KEY = 0x20;
const ROM_END = 0x4000;

const ENTER = 0x0d;
const QUOTE = 0x22;
const LOAD = 0xef;

/** The memory test at power-on, and the time that the editor takes to appear. */
const LONGEST_BOOT_FRAMES = 200;
const SETTLING_FRAMES = 25;
/** The ROM takes the same key as still held, unless it has been up for five frames. */
const REPEAT_FRAMES = 6;
const LINE_FRAMES = 25;
const BUSY_FRAMES = 25;

/** Follows BASIC's start-up, paces the natural keyboard to suit it, and gives it `LOAD ""` when asked to. */
export class Basic extends Device {
  /** Frames since a reset, and how many of them the ROM has been taking interrupts. */
  private frames = 0;
  private readyFrames = 0;
  /** How much of `command` has been given. */
  private given = 0;
  private readonly cpu: Z80;
  private readonly command: readonly number[];

  constructor(root: Device, { cpu, rom, loadsTape }: { cpu: Z80; rom: Uint8Array; loadsTape: boolean }) {
    super(root, { tag: "basic", type: "spectrum_basic", name: "BASIC start-up" });
    this.cpu = cpu;
    // The 128K's own editor starts with a menu, whose first choice loads a tape.
    const hasMenu = rom.length > ROM_END && Buffer.from(rom).includes("Tape Loade");
    this.command = !loadsTape ? [] : hasMenu ? [ENTER] : [LOAD, QUOTE, QUOTE, ENTER];
    this.machine.frameEnded.on(() => this.endFrame());
    this.machine.keyboard.pause = (last, next) => this.pause(last, next);
    this.saves("frames", "readyFrames", "given");
  }

  override reset(): void {
    this.frames = this.readyFrames = this.given = 0;
  }

  private get isBooting(): boolean {
    return this.readyFrames < SETTLING_FRAMES && this.frames < LONGEST_BOOT_FRAMES;
  }

  private get hasUnusedKey(): boolean {
    const { pc, iy, program } = this.cpu;
    return pc < ROM_END && iy === ERROR_NUMBER && (program.peek(FLAGS) & NEW_KEY) !== 0;
  }

  private endFrame(): void {
    const { iff1, iy, pc, program } = this.cpu;
    if (this.isBooting) {
      this.frames++;
      if ((iff1 !== 0 && iy === ERROR_NUMBER) || pc >= ROM_END) this.readyFrames++;
    } else if (this.given < this.command.length && !this.hasUnusedKey) {
      // Which keys make LOAD depends on the ROM, so it is handed over as the interrupt would hand it.
      program.write8(LAST_KEY, this.command[this.given++]);
      program.write8(FLAGS, program.peek(FLAGS) | NEW_KEY);
    }
  }

  private pause(last: Stroke, next: Stroke): number {
    if (this.isBooting) return Number.POSITIVE_INFINITY;
    if (this.hasUnusedKey) return BUSY_FRAMES;
    if (last.at(-1)?.name === "ENTER") return LINE_FRAMES;
    return last.at(-1) === next.at(-1) ? REPEAT_FRAMES : 0;
  }
}
