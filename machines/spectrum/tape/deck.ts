/**
 * The Spectrum cannot start or stop its recorder, so this does what its owner would: plays while a loader listens,
 * and records when a leader tone comes from MIC.
 */
import type { Z80 } from "../../../cores/cpu/z80/z80.ts";
import { Cassette, Transport } from "../../../src/emu/cassette.ts";
import type { Device } from "../../../src/emu/device.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import type { Speaker } from "../../../src/emu/sound/speaker.ts";
import { openTape } from "./file.ts";
import { isNear, LEADER_PULSE } from "./pulses.ts";
import { FIRST_POLL, quickLoad } from "./quick-load.ts";

/** A loader reads the port about a thousand times a frame, and a keyboard scan eight times. */
const LOADER_POLLS = 100;
/** How a loader picks out EAR soon after its `in`: `and $40`, `and $20` once it has rotated, or `bit 6,a`. */
const EAR_TESTS = [0xe640, 0xe620, 0xcb77];
const EAR_TEST_REACH = 10;
const LEADER_PULSES_TO_RECORD = 64;
/** Frames of nothing after which it stops. The ROM pauses for 50, both inside a leader and between blocks. */
const IDLE_FRAMES = 60;

/** The cassette recorder, and the hand on its keys. */
export class TapeDeck {
  readonly saved = ["polls", "pollPc", "idleFrames", "leaderPulses", "lastPulse"];
  private readonly cassette: Cassette;
  private readonly cpu: Z80;
  /** Reads of the port in this frame, and where the last was made. */
  private polls = 0;
  private pollPc = 0;
  private idleFrames = IDLE_FRAMES;
  private leaderPulses = 0;
  /** In CPU cycles. */
  private lastPulse = 0;

  constructor(root: Device, { cpu, speaker }: { cpu: Z80; speaker: Speaker }) {
    const { media, crystal, warn, frameEnded, loaders } = root.machine;
    this.cpu = cpu;
    const open = (file: MediaFile | undefined) => file && openTape(file, { crystal, warn });
    this.cassette = new Cassette(root, { file: open(media.cassette), speaker });
    loaders.set("cassette", (file) => this.cassette.insert(open(file)));
    this.cassette.savesPart("deck", this);
    frameEnded.on(() => this.endFrame());
  }

  /** The tape's level, if it is playing. */
  level(): boolean | undefined {
    if (this.cassette.transport !== Transport.PLAYING) return undefined;
    const level = this.cassette.read();
    return this.cassette.transport === Transport.PLAYING ? level : undefined;
  }

  /** The port is being read. Returns what it is to read as, if a block was loaded at once. */
  poll(): number | undefined {
    const { cpu, cassette } = this;
    this.polls++;
    this.pollPc = cpu.pc;
    const isQuick = cpu.pc === FIRST_POLL && cpu.machine.autostart && cassette.automatic;
    return isQuick && cassette.hasTape ? quickLoad(cpu, { cassette, tape: cassette.tape }) : undefined;
  }

  writeMic(level: boolean): void {
    const { cassette, cpu } = this;
    this.leaderPulses = isNear(cpu.cycles - this.lastPulse, LEADER_PULSE) ? this.leaderPulses + 1 : 0;
    this.lastPulse = cpu.cycles;
    if (cassette.transport === Transport.RECORDING) this.idleFrames = 0;
    else if (this.leaderPulses === LEADER_PULSES_TO_RECORD && cassette.automatic) this.startRecording();
    cassette.write(level);
  }

  private startRecording(): void {
    const { cassette } = this;
    // A game that was only asked to run keeps its file as it is.
    if (!cassette.hasTape || cassette.machine.autostart) {
      cassette.machine.warn("the Spectrum is saving, but nothing records it: give it a tape with -cass FILE");
      return;
    }
    cassette.press(Transport.RECORDING);
    this.idleFrames = 0;
  }

  private isLoaderListening(): boolean {
    if (this.polls < LOADER_POLLS) return false;
    const { program } = this.cpu;
    for (let at = this.pollPc; at < this.pollPc + EAR_TEST_REACH; at++) {
      if (EAR_TESTS.includes((program.peek(at) << 8) | program.peek(at + 1))) return true;
    }
    return false;
  }

  private endFrame(): void {
    const { cassette } = this;
    if (cassette.automatic && cassette.hasTape) {
      if (this.isLoaderListening()) {
        const isNewLoader = this.idleFrames >= IDLE_FRAMES || cassette.transport === Transport.RECORDING;
        if (isNewLoader && cassette.position >= cassette.length) cassette.seek(0);
        if (isNewLoader) cassette.press(Transport.PLAYING);
        this.idleFrames = 0;
      } else if (++this.idleFrames === IDLE_FRAMES) cassette.press(Transport.STOPPED);
    }
    this.polls = 0;
    cassette.machine.hurrying = cassette.machine.autostart && cassette.transport === Transport.PLAYING;
  }
}
