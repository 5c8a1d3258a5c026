/** The chip that is nearly all of a Game Boy: its parts, the lines between them, and the speed switch. */
import { HIGH_RAM, M_CYCLE } from "../../cores/cpu/sm83/bus.ts";
import { Activity, Interrupt, Sm83, type Sm83Board } from "../../cores/cpu/sm83/sm83.ts";
import { GbJoypad } from "../../cores/io/gb/joypad.ts";
import { GbOamDma } from "../../cores/io/gb/oam-dma.ts";
import { GbSerial } from "../../cores/io/gb/serial.ts";
import { GbTimer } from "../../cores/io/gb/timer.ts";
import { GbVramDma } from "../../cores/io/gb/vram-dma.ts";
import { GbApu } from "../../cores/sound/gb-apu/apu.ts";
import { GbPpu } from "../../cores/video/gb-ppu/ppu.ts";
import { compileMethodsApart } from "../../src/common/compile-apart.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import { NEVER, type Timer } from "../../src/emu/scheduler.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";

/** Bits of KEY1. */
const SWITCH_ARMED = 0x01;
const DOUBLE_SPEED = 0x80;
/** After a change of speed the processor halts until the divider has gone round twice. */
const SETTLING_CYCLES = 0x20000 + M_CYCLE;
/** Longer than any slice. */
const FOREVER = 1 << 24;
/** The corner of the filter that the output capacitors make. */
const HIGH_PASS_HZ = 28;

/** Making one adds its devices to a machine. */
export class Lr35902 implements Sm83Board {
  readonly saved = ["speed"];
  readonly cpu: Sm83;
  readonly highRam: Memory;
  readonly ppu: GbPpu;
  readonly apu: GbApu;
  readonly timer: GbTimer;
  readonly serial: GbSerial;
  readonly joypad: GbJoypad;
  readonly oamDma: GbOamDma;
  readonly vramDma: GbVramDma | undefined;
  /** KEY1. */
  speed = 0;
  private readonly settled: Timer;

  constructor(
    machine: Machine,
    readonly color: boolean,
  ) {
    const { root } = machine;
    const cpu = new Sm83(root, { board: this, wakeDelay: color ? M_CYCLE : M_CYCLE / 2 });
    this.cpu = cpu;
    this.highRam = machine.memory.share(":hram", 0xffff - HIGH_RAM);
    cpu.highRam = this.highRam.offset;
    this.ppu = new GbPpu(root, {
      color,
      lines: {
        vblank: (time) => cpu.request(Interrupt.VBLANK, time),
        stat: (time) => cpu.request(Interrupt.STAT, time),
        hblank: (time) => this.vramDma?.hblank(time),
      },
    });
    const [left, right, center] = ["lspeaker", "rspeaker", "center"].map(
      (tag) => new Speaker(root, { tag, highPassHz: HIGH_PASS_HZ }),
    );
    this.apu = new GbApu(root, { color, left, right, center });
    // The sound sequencer takes a higher bit of the divider at double speed, and so keeps its rate.
    this.timer = new GbTimer(cpu, (value) => this.apu.alignSequencer(this.isDoubleSpeed ? value >> 1 : value));
    this.serial = new GbSerial(cpu, this.timer);
    this.joypad = new GbJoypad(cpu, () => this.pressed());
    this.oamDma = new GbOamDma(cpu, { ppu: this.ppu, color });
    this.vramDma = color ? new GbVramDma(cpu, this.ppu) : undefined;
    this.settled = cpu.timer("settled", () => cpu.become(Activity.RUNNING));
    cpu.savesPart("clock", this);
  }

  private get isDoubleSpeed(): boolean {
    return (this.speed & DOUBLE_SPEED) !== 0;
  }

  resetSpeed(): void {
    this.speed = 0;
    this.cpu.setDivider(1);
    this.settled.at(NEVER);
  }

  /** Writes KEY1. */
  armSwitch(data: number): void {
    this.speed = (this.speed & DOUBLE_SPEED) | (data & SWITCH_ARMED);
  }

  pollInterrupts(): void {
    this.ppu.catchUp();
    this.timer.catchUp();
    this.serial.catchUp();
  }

  /** With an interrupt pending, `stop` is one byte long and never halts. With a button held, it stops no clock. */
  stop(): void {
    const { cpu } = this;
    this.pollInterrupts();
    const waits = cpu.pending === 0;
    if (waits) cpu.pc = (cpu.pc + 1) & 0xffff;
    if (this.joypad.isPressed) {
      if (waits) cpu.become(Activity.HALTED);
    } else if ((this.speed & SWITCH_ARMED) !== 0) this.switchSpeed(waits);
    else {
      this.timer.freeze(true);
      this.ppu.sleep(true);
      cpu.become(Activity.STOPPED);
    }
  }

  steadyCycles(address: number, compared: number): number {
    if (address >= HIGH_RAM) return FOREVER;
    const dots = Math.min(this.ppu.steadyDots(address, compared), FOREVER);
    return this.isDoubleSpeed ? 2 * dots : dots;
  }

  woke(): void {
    this.settled.at(NEVER);
    this.vramDma?.resume();
  }

  steppedInObjectPage(withAccess: boolean): void {
    this.ppu.memory.disturbOam(withAccess);
  }

  readContended(address: number): number {
    return this.oamDma.read(address);
  }

  writeContended(address: number, data: number): void {
    this.oamDma.write(address, data);
  }

  private switchSpeed(waits: boolean): void {
    const { cpu } = this;
    cpu.stall(M_CYCLE);
    this.timer.catchUp();
    this.speed = (this.speed ^ DOUBLE_SPEED) & ~SWITCH_ARMED;
    cpu.setDivider(this.isDoubleSpeed ? 0.5 : 1);
    this.timer.setDivider(0);
    if (!waits) return;
    cpu.become(Activity.HALTED);
    this.settled.at(cpu.timeOfCycle(cpu.cycles + SETTLING_CYCLES));
  }

  private pressed(): void {
    const { cpu } = this;
    cpu.request(Interrupt.JOYPAD, cpu.time);
    if (cpu.activity !== Activity.STOPPED) return;
    this.timer.freeze(false);
    this.ppu.sleep(false);
    cpu.become(Activity.RUNNING);
  }
}

// These are the rare paths of instructions, and would otherwise be compiled into every one.
compileMethodsApart(Lr35902);
