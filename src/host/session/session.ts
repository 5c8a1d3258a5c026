/** One running machine with its options: the run loop, and the place where front ends meet. */
import { UserError } from "../../common/errors.ts";
import type { Machine } from "../../emu/machine.ts";
import { NEVER } from "../../emu/scheduler.ts";
import { Signal } from "../../emu/signal.ts";
import type { Options } from "../options.ts";
import { warn } from "../report.ts";
import { Cleanup, type CleanupTask } from "./cleanup.ts";
import { Pace } from "./pace.ts";
import { Rewinder } from "./rewind.ts";
import { StateFiles } from "./state-files.ts";
import { View } from "./view.ts";

/** The longest that keys, pipes and signals wait while the machine runs flat out. */
const YIELD_INTERVAL_MS = 10;
const IDLE_UPDATE_MS = 1000 / 60;
/** The status of a process that SIGINT ended. */
const INTERRUPTED_STATUS = 130;

/** What to run in place of the present machine. */
export interface RestartRequest {
  /** Another system, which starts with empty slots. */
  system?: string;
  /** Paths by slot name. An empty path empties the slot, and a slot left out keeps its file. */
  media?: Readonly<Record<string, string>>;
}

/** What a session is given besides its machine. */
export interface SessionSetup {
  options: Options;
  /** Builds the machine for `restart`. */
  rebuild?: (request: RestartRequest) => Promise<Machine>;
}

/** What an attachment's module exports. It subscribes to the session's signals, and undoes its work in `onExit`. */
export interface Attachment {
  attach(session: Session): unknown;
}

/** A machine being run. Its actions may be called at any moment, even from a hook in mid-instruction. */
export class Session {
  readonly options: Options;
  readonly pace: Pace;
  readonly states: StateFiles;
  readonly view: View;
  /** Present with `-rewind`. */
  readonly rewinder: Rewinder | undefined;

  /** Everything is attached, and the first instruction is next. */
  readonly started = new Signal();
  /** A frame is about to begin: the last chance to press a button for it. */
  readonly beforeFrame = new Signal();
  /** The machine is about to run, from the start of a frame or from wherever it stopped. */
  readonly beforeRun = new Signal();
  /** A frame has ended, and `machine.samples` holds its sound. Frames that a debugger replays do not count. */
  readonly afterFrame = new Signal();
  /** Time to show `view.picture()`: after each frame that is not skipped, and 60 times a second while standing. */
  readonly updated = new Signal();
  readonly pauseChanged = new Signal<[paused: boolean]>();
  /** A hook or `scheduler.stop` stopped the machine. It runs on unless a listener holds it. */
  readonly stopped = new Signal();
  /** The machine has reached `alarm`. */
  readonly alarmed = new Signal();
  /** A line for the status bar. */
  readonly said = new Signal<[message: string]>();
  /** The run is over, and no file has been closed yet. */
  readonly exiting = new Signal();

  /** Takes Ctrl-C. A debugger replaces it. */
  interrupt: () => void = () => this.exit(INTERRUPTED_STATUS);
  /** For code that keeps the event loop from turning: whether Ctrl-C is among the keys. The terminal replaces it. */
  sawCtrlC: () => boolean = () => false;
  /** Whether someone is at a terminal, to see a message and go on. */
  attended = false;
  /** The machine's time at which to emit `alarmed`. */
  alarm = NEVER;
  /** What the sound is multiplied by on its way to the player. */
  gain = 1;
  paused = false;
  /** True while the machine may be in mid-instruction, and for good if an error was thrown from there. */
  insideMachine = false;
  /** Frames that this session has run. */
  frames = 0;
  /** The exit status, once the end has been asked for. */
  status: number | undefined = undefined;
  /** The machine that `restart` made, which runs next. */
  successor: Machine | undefined = undefined;

  private readonly rebuild: SessionSetup["rebuild"];
  private readonly cleanup = new Cleanup();
  private readonly deferred: (() => void)[] = [];
  private holds = 0;
  private framesToAdvance = 0;
  private wake: (() => void) | undefined;

  constructor(
    readonly machine: Machine,
    { options, rebuild }: SessionSetup,
  ) {
    this.options = options;
    this.rebuild = rebuild;
    this.pace = new Pace(machine, options);
    this.states = new StateFiles(machine, options);
    this.view = new View(machine, options);
    this.rewinder = options.flag("rewind") ? new Rewinder(machine, options.number("rewind_capacity") * 1e6) : undefined;
  }

  /** Attaches, runs until `exit`, closes everything and gives the exit status. */
  async run(attachments: readonly Attachment[] = []): Promise<number> {
    try {
      for (const attachment of attachments) await attachment.attach(this);
      this.onExit(() => this.exiting.emit());
      this.started.emit();
      this.rewinder?.capture();
      await this.loop();
    } finally {
      await this.cleanup.run();
    }
    return this.status ?? 0;
  }

  /** Adds work for the end of the run, however that comes. The last added runs first. */
  onExit(task: CleanupTask): void {
    this.cleanup.add(task);
  }

  /** Ends the run after the instruction in progress. The first status given stands. */
  exit(status = 0): void {
    this.status ??= status;
    this.attend();
  }

  say(message: string): void {
    this.said.emit(message);
  }

  /** Does something between instructions: now, or after the one in progress. A `UserError` becomes a warning. */
  defer(action: () => void): void {
    if (this.insideMachine) {
      this.deferred.push(action);
      this.attend();
      return;
    }
    try {
      action();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warn(error.message);
    }
  }

  /** Keeps the machine standing, without counting as a pause, until the returned function is called. */
  hold(): () => void {
    let held = true;
    this.holds++;
    this.attend();
    return () => {
      if (held) this.holds--;
      held = false;
      this.wake?.();
    };
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    this.framesToAdvance = 0;
    this.attend();
    this.pauseChanged.emit(paused);
  }

  /** Pauses, and runs to the end of one more frame. */
  advanceFrame(): void {
    this.setPaused(true);
    this.framesToAdvance++;
    this.wake?.();
  }

  reset(kind: "soft" | "hard"): void {
    this.defer(() => (kind === "soft" ? this.machine.softReset() : this.machine.hardReset()));
  }

  /** Saves to a slot, or to a file if the name has a `/` or ends in `.sta`. */
  saveState(name: string): void {
    this.defer(() => this.say(`Saved ${this.states.save(name)}`));
  }

  loadState(name: string): void {
    this.defer(() => this.say(`Loaded ${this.states.load(name)}`));
  }

  /** Steps back a tenth of a second, or one frame of those advanced in a pause. */
  rewind(): void {
    this.defer(() => {
      if (!this.rewinder) this.say("Start with -rewind to rewind");
      else if (!this.rewinder.step()) this.say("Nothing more to rewind");
    });
  }

  snapshot(name?: string): void {
    this.defer(() => this.say(`Saved ${this.view.saveSnapshot(name)}`));
  }

  /** Ends this session in favour of a new one. If that cannot be built, the promise rejects and this one goes on. */
  async restart(request: RestartRequest = {}): Promise<void> {
    if (!this.rebuild) throw new UserError("this command cannot change its media");
    const release = this.hold();
    try {
      const machine = await this.rebuild(request);
      if (this.status === undefined) this.successor = machine;
      this.exit();
    } finally {
      release();
    }
  }

  /** Gets the loop to look at what has changed. */
  private attend(): void {
    if (this.insideMachine) this.machine.scheduler.stop();
    this.wake?.();
  }

  private get standing(): boolean {
    return this.holds > 0 || (this.paused && this.framesToAdvance === 0);
  }

  private async loop(): Promise<void> {
    const { pace } = this;
    let yieldedAt = performance.now();
    pace.restart();
    while (this.status === undefined) {
      if (this.standing) {
        await this.sleep(IDLE_UPDATE_MS);
        if (this.standing && this.status === undefined) this.updated.emit();
        pace.restart();
        continue;
      }
      const wait = this.runMachine() ? pace.frameDone() : 0;
      if (wait < 1 && performance.now() - yieldedAt < YIELD_INTERVAL_MS) continue;
      if (this.status === undefined) await this.sleep(wait);
      yieldedAt = performance.now();
    }
  }

  /** Runs to the end of the frame or to a stop, and tells which. */
  private runMachine(): boolean {
    const { machine } = this;
    if (machine.inputs.stale) this.beforeFrame.emit();
    if (this.standing || this.status !== undefined) return false;
    this.beforeRun.emit();
    this.insideMachine = true;
    const reason = machine.run(this.alarm);
    const frameEnded = reason === "frame";
    this.insideMachine = false;
    if (machine.now >= this.alarm) this.alarmed.emit();
    if (frameEnded) this.endFrame();
    while (this.deferred.length > 0) for (const action of this.deferred.splice(0)) this.defer(action);
    if (reason === "stopped") this.stopped.emit();
    return frameEnded;
  }

  private endFrame(): void {
    this.frames++;
    if (this.framesToAdvance > 0) this.framesToAdvance--;
    if (this.paused) this.rewinder?.capture();
    else this.rewinder?.frameEnded();
    this.afterFrame.emit();
    if (!this.pace.skips()) this.updated.emit();
  }

  /** Lets the event loop turn, for so long or until `wake`. */
  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      if (milliseconds < 1) return void setImmediate(resolve);
      const timer = setTimeout(resolve, milliseconds);
      this.wake = () => {
        clearTimeout(timer);
        setImmediate(resolve);
      };
    });
  }
}
