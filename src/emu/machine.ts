/** The one small API through which the command line, Lua, the debugger and the tests drive a machine. */
import { UserError } from "../common/errors.ts";
import { Device } from "./device.ts";
import { Diagnostics } from "./diagnostics.ts";
import { Inputs } from "./inputs.ts";
import { type Battery, hashMedia, type MediaFile } from "./media.ts";
import { MemoryManager } from "./memory/memory.ts";
import { NaturalKeyboard } from "./natural-keyboard.ts";
import type { Processor } from "./processor.ts";
import { NEVER, Scheduler, type StopReason } from "./scheduler.ts";
import { Screen } from "./screen.ts";
import { Signal } from "./signal.ts";
import { Mixer } from "./sound/mixer.ts";
import type { RegisterLog } from "./sound/register-log.ts";
import { Speaker } from "./sound/speaker.ts";
import { decodeState, encodeState } from "./state/file.ts";
import { type Snapshot, StateRegistry } from "./state/registry.ts";
import type { Board, System } from "./system.ts";

/** Room in the arena for RAM. Pages that are never touched cost nothing. */
const ARENA_SPARE = 8 << 20;

/** What a machine is built from. */
export interface MachineOptions {
  /** Files by slot name, as in `{ cartridge: file }`, and the system's ROMs by their file names. */
  media?: Readonly<Record<string, MediaFile>>;
  /** What to plug into the system's connectors, where that is not the usual: `{ ctrl1: "md6button" }`. */
  plugged?: Readonly<Record<string, string>>;
  sampleRate?: number;
  /** Asks a computer to load and start its tape by itself. */
  autostart?: boolean;
  /** Told about doubtful media. */
  warn?: (message: string) => void;
}

/** A powered machine. */
export class Machine {
  readonly system: System;
  /** Ticks a second. */
  readonly crystal: number;
  readonly sampleRate: number;
  media: Readonly<Record<string, MediaFile>>;
  /** What is in each of the system's connectors. */
  readonly plugged: Readonly<Record<string, string>>;
  readonly warn: (message: string) => void;
  readonly autostart: boolean;
  readonly state = new StateRegistry();
  readonly scheduler = new Scheduler();
  readonly inputs = new Inputs(this.state);
  readonly diagnostics = new Diagnostics();
  readonly keyboard = new NaturalKeyboard();
  readonly memory: MemoryManager;
  /** Every device, parents before their children. */
  readonly devices: Device[] = [];
  /** One for each sound chip that can report its writes. */
  readonly registerLogs: RegisterLog[] = [];
  /** For each slot whose media can be changed while the machine runs, what takes the new file. */
  readonly loaders = new Map<string, (file: MediaFile | undefined) => void>();
  readonly root: Device;
  readonly screen: Screen;
  /** Set by a board whose cartridge keeps a saved game. */
  battery: Battery | undefined = undefined;
  /** Set by a board while it does something that nobody wants to sit through, such as loading a tape. */
  hurrying = false;
  /** The last frame's sound, left and right in turn. The next frame overwrites it. */
  samples: Int16Array = new Int16Array(0);
  /** A frame has ended: `screen` and `samples` hold it. */
  readonly frameEnded = new Signal();
  /** The machine was reset or switched off and on. */
  readonly wasReset = new Signal<[kind: "soft" | "hard"]>();
  /** A state was loaded. */
  readonly wasRestored = new Signal();
  /** For scripts and debuggers to emit when they change memory or a register, since no replay can repeat that. */
  readonly wasEdited = new Signal<[what?: "rom"]>();
  private readonly mixer: Mixer;
  private readonly powerOnState: Snapshot;
  private hash: string | undefined;

  /** Loads a system's board and switches it on. */
  static async create(system: System, options: MachineOptions = {}): Promise<Machine> {
    const missing = system.slots.find(({ name, required }) => required && !options.media?.[name]);
    if (missing) throw new UserError(`${system.name} needs a ${missing.name}: add -${missing.brief} FILE`);
    const absent = system.roms?.find(({ name, optional }) => !optional && !options.media?.[name]);
    if (absent) throw new UserError(`${system.name} needs the ROM ${absent.name}`);
    return new Machine({ system, board: await system.loadBoard() }, options);
  }

  private constructor({ system, board }: { system: System; board: Board }, options: MachineOptions) {
    this.system = system;
    this.crystal = system.crystal;
    this.sampleRate = options.sampleRate ?? 48_000;
    this.media = options.media ?? {};
    const usual = Object.entries(system.connectors ?? {}).map(([name, choices]) => [name, choices[0]]);
    this.plugged = { ...Object.fromEntries(usual), ...options.plugged };
    this.warn = options.warn ?? (() => {});
    this.autostart = options.autostart ?? false;
    // A board may pad its media to a power of two. What it records on, it does not map.
    const mapped = [...system.slots.filter(({ creatable }) => !creatable), ...(system.roms ?? [])];
    const mediaSize = mapped.reduce((total, { name }) => total + (this.media[name]?.bytes.length ?? 0), 0);
    this.memory = new MemoryManager(this.state, 2 * mediaSize + ARENA_SPARE);
    this.state.add("scheduler", this.scheduler, this.scheduler.saved);
    this.root = new Device(this, { tag: "root", type: system.name, name: system.description });

    board(this);
    const [screen] = this.devices.filter((device) => device instanceof Screen);
    const speakers = this.devices.filter((device) => device instanceof Speaker);
    if (!screen || speakers.length === 0) throw new Error(`${system.name} needs a screen and a speaker`);
    this.screen = screen;
    this.mixer = new Mixer(speakers);
    for (const device of this.devices) device.start();
    for (const device of this.devices) device.reset();
    this.powerOnState = this.state.capture();
  }

  /** Ticks since power-on. */
  get now(): number {
    return this.scheduler.now;
  }

  /** Emulated seconds since power-on. */
  get seconds(): number {
    return this.now / this.crystal;
  }

  /** The CPUs, the main one first. */
  get processors(): readonly Processor[] {
    return this.scheduler.processors;
  }

  /** The SHA-1 of the media, which ties a state or a recording to it. */
  get mediaHash(): string {
    const { slots, roms = [] } = this.system;
    this.hash ??= hashMedia([...slots, ...roms].flatMap(({ name }) => this.media[name] ?? []));
    return this.hash;
  }

  /** Changes the media of a slot that has a loader, between instructions. A `UserError` leaves the old media in. */
  insert(slot: string, file: MediaFile | undefined): void {
    this.loaders.get(slot)?.(file);
    const { [slot]: _, ...others } = this.media;
    this.media = file ? { ...others, [slot]: file } : others;
    this.hash = undefined;
    this.wasEdited.emit("rom");
  }

  /** Finds a device by its tag, with or without the leading colon. */
  device(tag: string): Device | undefined {
    const full = tag.startsWith(":") ? tag : `:${tag}`;
    return this.devices.find((device) => device.tag === full);
  }

  /** Runs to the end of the frame, or less if `limit` (in ticks) comes first or something stops the machine. */
  run(limit = NEVER): StopReason {
    if (this.inputs.stale) {
      this.keyboard.advance();
      this.inputs.latch();
    }
    const reason = this.scheduler.run(limit);
    if (reason === "frame") {
      this.synchronize();
      this.samples = this.mixer.mix(this.now);
      this.inputs.stale = true;
      this.frameEnded.emit();
    }
    return reason;
  }

  /** Runs until so many more frames have ended. */
  runFrames(count: number): void {
    const last = this.screen.frame + count;
    while (this.screen.frame < last) this.run();
  }

  /** Brings the lazy chips up to the present, before looking at their memory or a half-drawn frame. */
  synchronize(): void {
    for (const device of this.devices) device.synchronize();
  }

  /** Presses the reset button. Like loading a state, it is for when `run` has returned. */
  softReset(): void {
    this.synchronize();
    for (const processor of this.processors) processor.skipHook = false;
    for (const device of this.devices) device.reset();
    this.wasReset.emit("soft");
  }

  /** Switches off and on. Time starts again from zero, and the battery keeps its content. */
  hardReset(): void {
    const kept = this.battery?.save().slice();
    this.apply(this.powerOnState);
    if (kept) this.battery?.load(kept);
    this.wasReset.emit("hard");
  }

  /** A copy of the whole state in memory, for rewinding. */
  capture(): Snapshot {
    return this.state.capture();
  }

  restore(snapshot: Snapshot): void {
    this.apply(snapshot);
    this.wasRestored.emit();
  }

  /** The bytes of a state file. */
  saveState(): Uint8Array {
    return encodeState({ system: this.system.name, media: this.mediaHash, snapshot: this.capture() });
  }

  /** Loads a state file. A damaged one, or one for other media, is a `UserError` and changes nothing. */
  loadState(bytes: Uint8Array): void {
    const { system, media, snapshot } = decodeState(bytes);
    if (system !== this.system.name) throw new UserError(`the state is for ${system}, not ${this.system.name}`);
    if (media !== this.mediaHash) {
      throw new UserError(`the state is for other media (SHA-1 ${media}, not ${this.mediaHash})`);
    }
    this.restore(snapshot);
  }

  private apply(snapshot: Snapshot): void {
    this.state.restore(snapshot);
    this.scheduler.restored();
    for (const processor of this.processors) processor.skipHook = false;
    for (const device of this.devices) device.restored();
  }
}
