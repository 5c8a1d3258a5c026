/**
 * Decides when a machine stops. It has no front end and runs nothing by itself: whoever owns the machine calls
 * `machine.run` while `state` is "running", and `searchOn` while it is "searching".
 */
import { UserError } from "../../common/errors.ts";
import type { Device } from "../../emu/device.ts";
import type { Machine } from "../../emu/machine.ts";
import { Signal } from "../../emu/signal.ts";
import { ExpressionError } from "../expression/error.ts";
import { machineSymbols, readOnly } from "../expression/machine-symbols.ts";
import type { SymbolTable } from "../expression/symbol-table.ts";
import { CpuDebugger, type Supervisor } from "./cpu.ts";
import { type Goal, NOWHERE, type Verdict } from "./goals.ts";
import {
  type Breakpoint,
  type ExceptionPoint,
  PointList,
  type Registerpoint,
  type Trigger,
  type Watchpoint,
} from "./points.ts";
import { type Arrival, goBack, type Replay, type Replayer, type Stop, searchBack } from "./reverse.ts";
import { type Moment, Timeline } from "./timeline.ts";
import { Triggers } from "./triggers.ts";

/** A stop that waits for the next instruction. */
interface Request {
  /** Whose instruction. Any observed CPU's will do without it. */
  cpu?: CpuDebugger;
  stop: Stop;
  /** When it was made, so that a halted CPU cannot put it off for ever. */
  frame: number;
  /** Whether the machine was stopped, and runs only to reach an instruction after a state was loaded. */
  arrival?: boolean;
}

/** A machine under the debugger. It starts by stopping at the first instruction. */
export class Engine implements Supervisor, Replayer {
  readonly symbols: SymbolTable;
  readonly cpus: readonly CpuDebugger[];
  readonly timeline: Timeline;
  readonly triggers: Triggers;
  readonly breakpoints = new PointList<Breakpoint>();
  readonly watchpoints = new PointList<Watchpoint>();
  readonly registerpoints = new PointList<Registerpoint>();
  readonly exceptionPoints = new PointList<ExceptionPoint>();
  readonly stateChanged = new Signal();
  /** A line for the console. */
  readonly said = new Signal<[message: string]>();
  /** A point has fired, and these commands are to be run at once. */
  readonly acting = new Signal<[action: string]>();
  state: "running" | "searching" | "stopped" = "running";
  /** The CPU that commands and views are about. */
  visible: CpuDebugger;
  /** Why it last stopped. */
  lastStop: Stop = {};
  private goal: Goal | undefined;
  private request: Request | undefined;
  /** The CPU that stands before an instruction, while the machine is stopped there. */
  private standing: CpuDebugger | undefined;
  private replay: Replay | undefined;
  private search: { steps: Generator<Moment, Arrival>; reached?: Moment } | undefined;
  /** Whether the next instruction is where the run starts from, and so no step of it. */
  private arriving = false;
  private deaf = false;

  constructor(readonly machine: Machine) {
    this.symbols = machineSymbols(machine);
    this.symbols.add(readOnly("cpunum", () => this.cpus.indexOf(this.visible)));
    this.cpus = machine.processors.map((processor) => new CpuDebugger(processor, this));
    this.visible = this.cpus[0];
    this.timeline = new Timeline(machine, this.cpus);
    this.triggers = new Triggers(this);
    this.followMachine();
    this.breakIn();
  }

  /** Whether what the machine does now is being done for the first time, and by the program rather than the user. */
  get live(): boolean {
    return this.state === "running" && !this.deaf && !this.replay;
  }

  /** Whether points are being looked at: in a live run, and in a search. */
  get listening(): boolean {
    return this.replay ? this.replay.hit !== undefined && !this.deaf : this.live;
  }

  cpuOf(device: Device): CpuDebugger | undefined {
    return this.cpus.find(({ processor }) => processor === device);
  }

  /** Sets the machine going. From a point's action, having no goal keeps the one that it was running to. */
  resume(goal?: Goal): void {
    if (this.search) this.breakIn();
    this.goal = goal ?? this.goal;
    this.arriving = this.request?.arrival ?? false;
    this.request = undefined;
    if (this.standing) {
      this.standing.pc = this.standing.address;
      if (this.timeline.due) this.timeline.record(this.standing);
    }
    this.standing = undefined;
    this.alert();
    this.setState("running");
  }

  /** Stops at the next instruction, or wherever a search has got to. */
  breakIn(): void {
    const { search } = this;
    if (search) {
      const moment = search.reached ?? this.momentAgo(1);
      this.goBack({ ...moment, stop: { message: "Stopped before the search found anything" } });
    } else if (this.state === "running") this.requestStop(undefined, {});
  }

  /** The moment so many of the visible CPU's instructions ago. */
  momentAgo(instructions: number): Moment {
    const cpu = this.visible;
    return { cpu, count: cpu.count - instructions + (cpu === this.standing ? 0 : 1) };
  }

  /** Takes a stopped machine back to an earlier moment. */
  goBack(arrival: Arrival): void {
    this.requireHistory();
    this.search = undefined;
    const { cpu, stop } = goBack(this, arrival);
    if (stop.message) this.said.emit(stop.message);
    this.stopNow(cpu, stop);
  }

  /** Starts looking back for the last point to have fired. */
  searchBack(): void {
    this.requireHistory();
    const present = { cpu: this.standing, count: this.standing?.count, time: this.machine.now };
    this.search = { steps: searchBack(this, present) };
    this.setState("searching");
  }

  /** Does a little more of the search. */
  searchOn(): void {
    if (!this.search) return;
    const { done, value } = this.search.steps.next();
    if (done) this.goBack(value);
    else this.search.reached = value;
  }

  /** Has commands run as if a CPU were the visible one. */
  act(action: string, cpu: CpuDebugger): void {
    const { visible } = this;
    this.visible = cpu;
    this.acting.emit(action);
    this.visible = visible;
  }

  /** Does work whose accesses are the user's, and so set off no watchpoint. */
  unwatched<Result>(work: () => Result): Result {
    const { deaf } = this;
    this.deaf = true;
    try {
      return work();
    } finally {
      this.deaf = deaf;
    }
  }

  /** For reverse runs: does some work with a replay in the place of all the usual checks. */
  replaying(replay: Replay, work: () => void): void {
    const { cpus, deaf } = this;
    // Conditions may count in the variables, and those are not the machine's.
    const variables = [...this.symbols.entries.values()].flatMap((entry) =>
      "get" in entry && entry.set ? { entry, value: entry.get() } : [],
    );
    const profiling = cpus.map(({ calls }) => calls.profiling);
    for (const { calls } of cpus) calls.setProfiling(false);
    [this.replay, this.deaf] = [replay, false];
    this.alert();
    try {
      work();
    } finally {
      [this.replay, this.deaf] = [undefined, deaf];
      for (const [i, { calls }] of cpus.entries()) calls.setProfiling(profiling[i]);
      for (const { entry, value } of variables) entry.set?.(value);
    }
  }

  /** For the CPUs' hooks. */
  inspect(cpu: CpuDebugger): boolean {
    if (this.replay) return this.replay.atInstruction(cpu);
    for (const observer of cpu.observers) observer(cpu.pc);
    if (!cpu.ignored) {
      if (!this.stopsAt(cpu) && !this.arriving) this.consult(cpu, (goal) => goal.atInstruction?.(cpu));
      if (!this.stopsAt(cpu)) this.triggers.atInstruction(cpu);
    }
    this.arriving = false;
    if (this.timeline.due) this.timeline.record(cpu);
    const { request } = this;
    if (request && this.stopsAt(cpu)) {
      this.stopNow(cpu, request.stop);
      return true;
    }
    const { goal } = this;
    const awaited = goal?.atInstruction && (goal.cpu ?? cpu) === cpu ? goal.awaits?.() : NOWHERE;
    cpu.awaited = awaited ?? NOWHERE;
    cpu.watched = awaited === undefined || request !== undefined || cpu.observers.size + cpu.registerpoints.length > 0;
    return false;
  }

  /** For the triggers: runs a point's action, and stops at the next instruction unless that says to go on. */
  fire({ action }: Trigger, { cpu, stop }: { cpu: CpuDebugger; stop: Stop }): void {
    if (this.replay) {
      this.replay.hit?.(cpu, stop);
      return;
    }
    const earlier = this.request;
    this.requestStop(cpu, stop);
    if (action) this.act(action, cpu);
    // An action's `go` withdraws this stop, but not one that was asked for before.
    if (!this.request) this.request = earlier;
    else if (stop.message) this.said.emit(stop.message);
  }

  /** Whether a stop is waiting for this CPU's next instruction. */
  stopsAt(cpu: CpuDebugger): boolean {
    return this.request !== undefined && (this.request.cpu ?? cpu) === cpu && !cpu.ignored;
  }

  private followMachine(): void {
    const { machine } = this;
    machine.frameEnded.on(() => this.frameEnded());
    machine.wasEdited.on((what) => this.edited(what));
    machine.wasRestored.on(() => this.startAfresh());
    machine.wasReset.on((kind) => {
      if (kind === "hard") {
        this.startAfresh();
        return;
      }
      this.edited();
      this.standing = undefined;
      for (const { calls } of this.cpus) calls.restart([]);
    });
    for (const cpu of this.cpus) {
      cpu.processor.onInterrupt = (line) => {
        cpu.calls.interrupt(cpu.pc);
        if (this.live && !cpu.ignored) this.consult(cpu, (goal) => goal.atInterrupt?.(line));
      };
      cpu.processor.onException = (vector) => {
        cpu.calls.interrupt(cpu.pc);
        if (this.live && !cpu.ignored) this.consult(cpu, (goal) => goal.atException?.(vector));
        this.triggers.atException(cpu, vector);
      };
    }
  }

  private frameEnded(): void {
    if (this.replay) return;
    const { request, machine } = this;
    if (request && machine.screen.frame > request.frame + 1) this.stopNow(undefined, request.stop);
    else if (!request) this.consult(undefined, (goal) => goal.atFrameEnd?.());
    // A checkpoint may be due, or the goal near.
    this.alert();
  }

  private edited(what?: "rom"): void {
    if (this.replay) return;
    if (this.search) this.breakIn();
    // ROM is in no checkpoint, so the past would now run differently.
    if (what === "rom") this.timeline.clear();
    this.timeline.noteEdit();
    this.alert();
  }

  /** The machine is somewhere else in time. A stopped one goes on to its next instruction. */
  private startAfresh(): void {
    if (this.replay) return;
    this.timeline.clear();
    this.standing = this.search = undefined;
    for (const { calls } of this.cpus) calls.restart([]);
    if (this.request || this.state !== "running") {
      this.request = { stop: {}, frame: this.machine.screen.frame, arrival: true };
    }
    this.alert();
    this.setState("running");
  }

  private consult(cpu: CpuDebugger | undefined, ask: (goal: Goal) => Verdict | undefined): void {
    const { goal } = this;
    if (!goal || (goal.cpu ?? cpu) !== cpu) return;
    let verdict: Verdict | undefined;
    try {
      verdict = this.unwatched(() => ask(goal));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      verdict = `Stopped by an error in the condition: ${error.message}`;
    }
    if (!verdict) return;
    this.goal = undefined;
    this.requestStop(cpu, {});
    if (verdict !== true) this.said.emit(verdict);
  }

  private requestStop(cpu: CpuDebugger | undefined, stop: Stop): void {
    this.request = { cpu, stop, frame: this.machine.screen.frame };
    this.alert();
  }

  private stopNow(cpu: CpuDebugger | undefined, stop: Stop): void {
    this.standing = cpu;
    this.visible = cpu ?? this.visible;
    this.goal = this.request = undefined;
    this.lastStop = stop;
    this.machine.synchronize();
    this.state = "stopped";
    this.stateChanged.emit();
  }

  private requireHistory(): void {
    if (this.state === "running") throw new UserError("The machine has to be stopped to go back");
    if (this.timeline.checkpoints.length === 0) throw new UserError("There is no history to go back through");
  }

  private setState(state: Engine["state"]): void {
    if (state === this.state) return;
    this.state = state;
    this.stateChanged.emit();
  }

  /** Makes every CPU show its next instruction to `inspect`. */
  private alert(): void {
    for (const cpu of this.cpus) cpu.watched = true;
  }
}
