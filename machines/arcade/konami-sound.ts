/**
 * Scramble's sound board: a Z80 and two AY-3-8910s, from a 14.318181 MHz crystal of their own. The main board sends
 * it a command byte, and a control byte whose bit 3 interrupts as it falls and whose bit 4 mutes.
 *
 *     ports       A4 and A5: the second chip's address and data; A6 and A7: the first's
 *     9000-9FFF   the address written to switches two capacitors onto each of the six channels
 *
 * Not emulated: the amplifier's own filtering, and the way that channels load each other.
 */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Ay8910 } from "../../cores/sound/ay8910.ts";
import { Device } from "../../src/emu/device.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import type { Timer } from "../../src/emu/scheduler.ts";
import { LowPass } from "../../src/emu/sound/low-pass.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";

const CLOCK = 14_318_181 / 8;
const COMMAND = 0;
const CONTROL = 1;
const INTERRUPT = 0x08;
const MUTE = 0x10;

/** A channel's 1 kΩ and 5.1 kΩ in parallel, and the capacitance for each setting of its two switches. */
const OHMS = 836;
const FARADS = [0, 0.22e-6, 0.047e-6, 0.267e-6];

/** The board. */
export class KonamiSoundBoard extends Device {
  /** The command and control bytes as the main board has set them, and as this board has seen them so far. */
  private readonly sent = new Uint8Array(2);
  private readonly received = new Uint8Array(2);
  private fell = false;
  private readonly cpu: Z80;
  private readonly chips: Ay8910[];
  /** The first chip's three channels, and then the second's. */
  private readonly filters: LowPass[] = [];
  private readonly delivery: Timer;

  constructor(root: Device, speaker: Speaker) {
    super(root, { tag: "soundlatch", type: "generic_latch_8", name: "Generic 8-bit latch" });
    const { machine } = this;
    const divider = machine.crystal / CLOCK;
    const cpu = new Z80(root, { tag: "audiocpu", divider });
    this.cpu = cpu;
    const output = (chip: Device, channel: number) => {
      const filter = new LowPass(chip, { tag: `filter${channel}`, speaker });
      this.filters.push(filter);
      return { set: (time: number, level: number) => filter.set(time, this.received[CONTROL] & MUTE ? 0 : level) };
    };
    const common = { model: "ay8910", divider, volume: 5000, output } as const;
    const readPort = (port: number): number => (port === 0 ? this.received[COMMAND] : this.readDivider());
    this.chips = [
      new Ay8910(root, { tag: "8910.0", ...common, readPort }),
      new Ay8910(root, { tag: "8910.1", ...common }),
    ];
    this.delivery = this.timer("delivery", () => this.receive());

    cpu.acknowledge = () => {
      cpu.setIrq(false);
      return 0xff;
    };
    const rom = loadRegion(machine, ":audiocpu");
    cpu.program.map([
      { start: 0x0000, end: rom.bytes.length - 1, memory: rom },
      { start: 0x8000, end: 0x83ff, mirror: 0x6c00, memory: machine.memory.share(":audioram", 0x400) },
      { start: 0x9000, end: 0x9fff, mirror: 0x6000, name: "filters", write: (address) => this.switchFilters(address) },
    ]);
    const read = (port: number): number => this.readChips(port);
    cpu.io.map([
      { start: 0x00, end: 0xff, name: "8910s", read, peek: read, write: (port, data) => this.writeChips(port, data) },
    ]);
    this.saves("sent", "received", "fell");
  }

  /** The main CPU runs ahead of this board's, so a byte arrives when that has caught up. */
  send(port: number, data: number): void {
    if (port === CONTROL && this.sent[CONTROL] & ~data & INTERRUPT) this.fell = true;
    this.sent[port] = data;
    this.delivery.after(0);
  }

  private receive(): void {
    for (const chip of this.chips) chip.synchronize();
    this.received.set(this.sent);
    for (const chip of this.chips) chip.emit();
    if (this.fell) this.cpu.setIrq(true);
    this.fell = false;
  }

  /** A chain that divides the CPU's clock by 256, 2, 5 and 2, by which the music keeps time. */
  private readDivider(): number {
    const count = Math.floor(this.cpu.cycles / 256) % 20;
    const fifths = (count % 10) >> 1;
    return (count >= 10 ? 0x80 : 0) | ((fifths >> 1) << 5) | ((count & 1) << 4) | 0x0e;
  }

  private readChips(port: number): number {
    return (port & 0x80 ? this.chips[0].read() : 0xff) & (port & 0x20 ? this.chips[1].read() : 0xff);
  }

  private writeChips(port: number, data: number): void {
    for (let number = 0; number < 2; number++) {
      const lines = port >> (6 - 2 * number);
      if (lines & 1) this.chips[number].select(data);
      else if (lines & 2) this.chips[number].write(data);
    }
  }

  private switchFilters(address: number): void {
    for (const chip of this.chips) chip.synchronize();
    for (const [channel, filter] of this.filters.entries()) {
      const farads = FARADS[(address >> (2 * ((channel + 3) % 6))) & 3];
      filter.setCutoff(1 / (2 * Math.PI * OHMS * farads));
    }
  }
}
