/** A cassette recorder. What is on the tape is a file's content and not state; where the tape stands is state. */
import { Device } from "./device.ts";
import { Signal } from "./signal.ts";
import type { SoundStream, Speaker } from "./sound/speaker.ts";

/** A square wave that starts low. Times are in the machine's ticks, from the start of the tape. */
export interface Tape {
  /** When the level turns over, in rising order. */
  edges: number[];
  length: number;
}

/** A tape file, as the board's formats understand it. */
export interface TapeFile {
  tape: Tape;
  /** The file's bytes with a recording added to its end. */
  extended(recording: Tape): Uint8Array;
}

/** Which of the recorder's keys is down. */
export const Transport = { STOPPED: 0, PLAYING: 1, RECORDING: 2 } as const;

const MONITOR_LEVEL = 1500;

/** The recorder. It records only at the end of the tape, so nothing on a tape is ever lost. */
export class Cassette extends Device {
  transport: number = Transport.STOPPED;
  /** Whether the board still works the keys for the user. Using `play`, `stop` or `record` takes them over. */
  automatic = true;
  private motorOn = true;
  private speakerOn = true;
  private direction = 1;
  /** Where the tape stood at `time`, and how many edges were behind it. */
  private place = 0;
  private passed = 0;
  private time = 0;
  private input = false;
  private file: TapeFile | undefined = undefined;
  tape: Tape = { edges: [], length: 0 };
  /** How much of the tape came from the file. */
  private original = { edges: 0, length: 0 };
  /** The tape is about to be taken out. */
  readonly ejecting = new Signal();
  private readonly monitor: SoundStream;

  constructor(parent: Device, { file, speaker }: { file: TapeFile | undefined; speaker: Speaker }) {
    super(parent, { tag: "cassette", type: "cassette_image", name: "Cassette" });
    this.load(file);
    this.monitor = speaker.stream(this, "monitor");
    this.saves("transport", "automatic", "motorOn", "speakerOn", "direction", "place", "passed", "time", "input");
  }

  /** Stops, and changes the tape for one that is wound to its start. */
  insert(file: TapeFile | undefined): void {
    this.press(Transport.STOPPED);
    this.ejecting.emit();
    this.load(file);
  }

  get hasTape(): boolean {
    return this.file !== undefined;
  }

  /** In seconds from the start of the tape. */
  get position(): number {
    this.synchronize();
    return this.place / this.machine.crystal;
  }

  /** In seconds. */
  get length(): number {
    return this.tape.length / this.machine.crystal;
  }

  get motor(): boolean {
    return this.motorOn;
  }
  set motor(on: boolean) {
    this.synchronize();
    this.motorOn = on;
  }

  /** Whether playing is heard. */
  get speaker(): boolean {
    return this.speakerOn;
  }
  set speaker(on: boolean) {
    this.synchronize();
    this.speakerOn = on;
  }

  play(): void {
    this.takeOver(Transport.PLAYING);
  }

  stop(): void {
    this.takeOver(Transport.STOPPED);
  }

  record(): void {
    this.takeOver(Transport.RECORDING);
  }

  /** Presses one of the `Transport` keys, leaving the recorder `automatic` if it is. */
  press(transport: number): void {
    this.synchronize();
    if (!this.hasTape) return;
    if (transport === Transport.RECORDING) this.seek(Number.POSITIVE_INFINITY);
    this.transport = transport;
  }

  /** Sets which way the tape plays: 1 or -1. */
  setDirection(direction: 1 | -1): void {
    this.synchronize();
    this.direction = direction;
  }

  /** Winds to so many seconds from the start, or as near as the tape allows. That ends a recording. */
  seek(seconds: number): void {
    this.synchronize();
    if (this.transport === Transport.RECORDING) this.transport = Transport.STOPPED;
    this.windTo(Math.round(seconds * this.machine.crystal) || 0);
  }

  /** For the board: the level under the head. */
  read(): boolean {
    this.synchronize();
    return (this.passed & 1) === 1;
  }

  /** For the board: the level at the microphone socket. */
  write(level: boolean): void {
    if (level === this.input) return;
    this.input = level;
    if (this.transport !== Transport.RECORDING || !this.motorOn) return;
    this.synchronize();
    this.passed = this.tape.edges.push(this.place);
  }

  /** What the tape's file should now hold, or nothing if nothing was recorded. */
  recordedFile(): Uint8Array | undefined {
    const { tape, original } = this;
    if (tape.edges.length === original.edges) return undefined;
    const edges = tape.edges.slice(original.edges).map((edge) => edge - original.length);
    return this.file?.extended({ edges, length: tape.length - original.length });
  }

  override synchronize(): void {
    const ticks = this.machine.now - this.time;
    if (ticks <= 0) return;
    this.time += ticks;
    if (this.transport === Transport.STOPPED || !this.motorOn) return;
    if (this.transport === Transport.RECORDING) this.place = this.tape.length += ticks;
    else if (this.direction > 0) this.playForwards(ticks);
    else {
      this.windTo(this.place - ticks);
      if (this.place === 0) this.transport = Transport.STOPPED;
    }
  }

  /** The tape may have been recorded on since the state was saved. */
  override restored(): void {
    this.windTo(this.place);
  }

  private load(file: TapeFile | undefined): void {
    this.file = file;
    this.tape = file?.tape ?? { edges: [], length: 0 };
    this.original = { edges: this.tape.edges.length, length: this.tape.length };
    this.place = this.passed = 0;
  }

  private takeOver(transport: number): void {
    this.automatic = false;
    this.press(transport);
  }

  private playForwards(ticks: number): void {
    const { edges, length } = this.tape;
    const place = this.place + ticks;
    while (this.passed < edges.length && edges[this.passed] <= place) {
      const time = this.time - (place - edges[this.passed++]);
      if (this.speakerOn) this.monitor.set(time, (this.passed & 1) * MONITOR_LEVEL);
    }
    this.place = Math.min(place, length);
    if (place >= length) this.transport = Transport.STOPPED;
  }

  private windTo(place: number): void {
    const { edges, length } = this.tape;
    this.place = Math.max(0, Math.min(place, length));
    this.passed = Math.min(this.passed, edges.length);
    while (this.passed > 0 && edges[this.passed - 1] > this.place) this.passed--;
    while (this.passed < edges.length && edges[this.passed] <= this.place) this.passed++;
  }
}
