/** VGM 1.61: a log of the writes to sound chips, timed in samples at 44.1 kHz. */
import { UserError } from "../../common/errors.ts";
import type { Machine } from "../machine.ts";

const VERSION = 0x161;
const SAMPLE_RATE = 44_100;
const HEADER_SIZE = 0x100;
/** Places in the header. Those that hold an offset count it from themselves. */
const Field = { END: 0x04, VERSION: 0x08, TAG: 0x14, SAMPLES: 0x18, RATE: 0x24, PSG_MODEL: 0x28, DATA: 0x34 } as const;
const Command = { PANNING: 0x4f, PSG: 0x50, YM2612: 0x52, WAIT: 0x61, END: 0x66, SHORT_WAIT: 0x70, GAME_BOY: 0xb3 };
const LONGEST_SHORT_WAIT = 16;
const LONGEST_WAIT = 0xffff;

interface Chip {
  /** Where the header has its clock. */
  clockAt: number;
  /** The noise register's taps, its width above them, and above that 1 if a period of 0 is the longest. */
  psgModel?: number;
  encode(register: number, data: number): number[];
}

const SEGA_PSG: Chip = {
  clockAt: 0x0c,
  psgModel: 0x00_10_0009,
  encode: (port, data) => [port === 0 ? Command.PSG : Command.PANNING, data],
};
const GAME_BOY: Chip = { clockAt: 0x80, encode: (register, data) => [Command.GAME_BOY, register, data] };

/** By device type. */
const CHIPS: Readonly<Record<string, Chip>> = {
  segapsg: SEGA_PSG,
  gamegear_psg: SEGA_PSG,
  sn76489a: { ...SEGA_PSG, psgModel: 0x01_0f_0003 },
  ym2612: { clockAt: 0x2c, encode: (register, data) => [Command.YM2612 + (register >> 8), register & 0xff, data] },
  dmg_apu: GAME_BOY,
  cgb04_apu: GAME_BOY,
};

/** A GD3 tag: eleven texts, of which the third is the game, the fifth the system and the tenth who made the log. */
function tagOf({ system, media }: Machine): Uint8Array {
  const game = Object.values(media)[0]?.name.replace(/\.\w+$/, "") ?? "";
  const texts = ["", "", game, "", system.description, "", "", "", "", "vblank", ""];
  const body = Buffer.from(texts.map((text) => `${text}\0`).join(""), "utf16le");
  const head = Buffer.from("Gd3 \0\x01\0\0\0\0\0\0", "latin1");
  head.writeUInt32LE(body.length, 8);
  return Buffer.concat([head, body]);
}

/**
 * Logs a machine's sound chips from now on, starting with their present settings. The log runs straight on through
 * loaded states and power cycles.
 */
export class VgmRecorder {
  /** Two processors may write out of turn, so writes wait here to be sorted. */
  private writes: { time: number; bytes: number[] }[] = [];
  /** What turns the machine's time into the log's, and the log's time at the last `take`. */
  private offset = 0;
  private time = 0;
  private samples = 0;
  private size = HEADER_SIZE;
  private tagAt = 0;

  constructor(private readonly machine: Machine) {
    if (machine.registerLogs.length === 0)
      throw new UserError(`${machine.system.name} has no sound chip that vblank logs as VGM`);
    for (const log of machine.registerLogs) {
      const { encode } = CHIPS[log.chip.info.type];
      log.listener = (register, data) =>
        this.writes.push({ time: machine.now + this.offset, bytes: encode(register, data) });
    }
    machine.wasRestored.on(() => this.rejoin());
    machine.wasReset.on((kind) => kind === "hard" && this.rejoin());
    this.rejoin();
  }

  /** The header for what has been taken so far. */
  header(): Uint8Array {
    const header = Buffer.alloc(HEADER_SIZE);
    header.write("Vgm ");
    header.writeUInt32LE(VERSION, Field.VERSION);
    header.writeUInt32LE(HEADER_SIZE - Field.DATA, Field.DATA);
    header.writeUInt32LE((this.size - Field.END) >>> 0, Field.END);
    header.writeUInt32LE(this.tagAt && (this.tagAt - Field.TAG) >>> 0, Field.TAG);
    header.writeUInt32LE(this.samples >>> 0, Field.SAMPLES);
    header.writeUInt32LE(Math.round(this.machine.screen.refreshRate), Field.RATE);
    for (const { chip, clock } of this.machine.registerLogs) {
      const { clockAt, psgModel } = CHIPS[chip.info.type];
      header.writeUInt32LE(Math.round(clock), clockAt);
      if (psgModel) header.writeUInt32LE(psgModel, Field.PSG_MODEL);
    }
    return header;
  }

  /** The commands since the last call, up to the present. */
  take(): Uint8Array {
    const commands: number[] = [];
    for (const { time, bytes } of this.writes.sort((a, b) => a.time - b.time))
      commands.push(...this.waitUntil(time), ...bytes);
    commands.push(...this.waitUntil(this.machine.now + this.offset));
    this.writes = [];
    this.size += commands.length;
    return Uint8Array.from(commands);
  }

  /** The rest of the file, after which `header` is final. */
  finish(): Uint8Array {
    const [commands, tag] = [this.take(), tagOf(this.machine)];
    this.tagAt = this.size + 1;
    this.size = this.tagAt + tag.length;
    return Buffer.concat([commands, Uint8Array.of(Command.END), tag]);
  }

  private rejoin(): void {
    this.offset = this.writes.reduce((latest, { time }) => Math.max(latest, time), this.time) - this.machine.now;
    for (const log of this.machine.registerLogs) log.restate();
  }

  private waitUntil(time: number): number[] {
    const commands: number[] = [];
    this.time = Math.max(this.time, time);
    const last = Math.floor((this.time * SAMPLE_RATE) / this.machine.crystal);
    while (this.samples < last) {
      const wait = Math.min(last - this.samples, LONGEST_WAIT);
      if (wait <= LONGEST_SHORT_WAIT) commands.push(Command.SHORT_WAIT + wait - 1);
      else commands.push(Command.WAIT, wait & 0xff, wait >> 8);
      this.samples += wait;
    }
    return commands;
  }
}
