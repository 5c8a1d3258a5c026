/** The engine and the console, tied to a session. Every front end works through this. */
import { join } from "node:path";
import { UserError } from "../common/errors.ts";
import { VERSION } from "../common/version.ts";
import type { AddressSpace } from "../emu/memory/address-space.ts";
import { Signal } from "../emu/signal.ts";
import { warn } from "../host/report.ts";
import type { Session } from "../host/session/session.ts";
import { COMMANDS } from "./commands/table.ts";
import { Console } from "./console/console.ts";
import { Log } from "./console/log.ts";
import { Scripts } from "./console/scripts.ts";
import type { CpuDebugger } from "./engine/cpu.ts";
import { Engine } from "./engine/engine.ts";
import type { Moment } from "./engine/timeline.ts";
import { faultOf } from "./fault.ts";
import { symbolFilesBeside } from "./labels/files.ts";
import type { SymbolFile } from "./labels/symbol-file.ts";
import type { CheatSearch } from "./tools/cheat-search.ts";
import { Comments } from "./tools/comments.ts";
import { Listing } from "./tools/listing.ts";
import type { Tracer } from "./tools/tracer.ts";
import { Tracker } from "./tools/tracker.ts";

/** What the commands keep for each CPU. */
export interface CpuTools {
  readonly listing: Listing;
  readonly tracker: Tracker;
  tracer?: Tracer;
}

/** A session's debugger. */
export class Debugger {
  readonly engine: Engine;
  readonly console: Console = new Console(this, COMMANDS);
  /** What `logerror` writes. */
  readonly errorLog = new Log();
  readonly comments: Comments;
  /** The machine is stopped, and no script has a line left. */
  readonly idle = new Signal();
  /** Where `rewind` goes, the latest last. */
  readonly marks: Moment[] = [];
  cheats: CheatSearch | undefined = undefined;
  /** What the memory pane shows, once a command has chosen it. */
  viewed: { space: AddressSpace; address: number } | undefined = undefined;
  private readonly tools: ReadonlyMap<CpuDebugger, CpuTools>;
  private release: (() => void) | undefined;
  private waiting = false;

  constructor(
    readonly session: Session,
    readonly scripts = new Scripts(),
  ) {
    const { machine, options } = session;
    const { name } = machine.system;
    const engine = new Engine(machine);
    this.engine = engine;
    this.comments = new Comments(join(options.text("comment_directory"), `${name}.cmt`), name);
    this.tools = new Map(
      engine.cpus.map((cpu) => [cpu, { listing: new Listing(cpu, this.comments), tracker: new Tracker(cpu, engine) }]),
    );
    engine.said.on((message) => this.console.print(message));
    engine.acting.on((action) => this.console.act(action));
    engine.stateChanged.on(() => this.followEngine());
    this.errorLog.written.on((text) => {
      for (const { tracer } of this.tools.values()) if (tracer?.options.errors) tracer.options.output.write(text);
    });
    session.onExit(() => {
      for (const { tracer } of this.tools.values()) tracer?.close();
    });
  }

  /** Prints the opening lines, and loads the comments and the symbols that lie beside the media. */
  start(): void {
    const { machine } = this.session;
    const { system } = machine;
    this.console.print(
      `vblank debugger version ${VERSION}\nCurrently targeting ${system.name} (${system.description})`,
    );
    for (const [path, file] of symbolFilesBeside(machine)) this.addSymbols(this.engine.cpus[0], { path, file });
    const fault = faultOf(() => this.comments.load());
    if (fault) warn(fault);
  }

  toolsOf(cpu: CpuDebugger): CpuTools {
    return this.tools.get(cpu) as CpuTools;
  }

  addSymbols(cpu: CpuDebugger, { path, file }: { path: string; file: SymbolFile }): void {
    this.toolsOf(cpu).listing.labels.add(file);
    this.console.forgetExpressions();
    const lines = file.lines.length > 0 ? ` and ${file.lines.length} source lines` : "";
    this.console.print(`Loaded ${file.labels.length} symbols${lines} from ${path}`);
  }

  flushTraces(): void {
    for (const { tracer } of this.tools.values()) tracer?.options.output.flush();
  }

  /** Runs a line that someone typed, and then any file that it sources. */
  enter(line: string): boolean {
    const succeeded = this.console.execute(line);
    this.session.defer(() => this.runScripts());
    return succeeded;
  }

  /** Does something once no instruction is in progress. Its faults go to the console. */
  defer(work: () => void): void {
    this.session.defer(() => {
      const fault = faultOf(work);
      if (fault) this.console.print(fault);
    });
  }

  /** Keeps scripts waiting until some work is done. Its faults go to the console. */
  async waitFor(work: Promise<void>): Promise<void> {
    this.waiting = true;
    try {
      await work;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.console.print(error.message);
    }
    this.waiting = false;
    this.runScripts();
  }

  /** Runs waiting lines for as long as the machine stays stopped. */
  runScripts(): void {
    while (
      this.engine.state === "stopped" &&
      !this.console.busy &&
      !this.waiting &&
      this.session.status === undefined
    ) {
      const line = this.scripts.next();
      if (line === undefined) {
        this.idle.emit();
        return;
      }
      this.console.execute(line);
    }
  }

  private followEngine(): void {
    const { engine, session } = this;
    if (engine.state === "running") {
      this.release?.();
      this.release = undefined;
    } else this.release ??= session.hold();
    if (engine.state === "searching") this.search();
    if (engine.state !== "stopped") return;
    this.flushTraces();
    session.defer(() => this.runScripts());
  }

  /** Lets keys and signals in between the stretches of a search. */
  private search(): void {
    setImmediate(() => {
      if (this.session.status !== undefined) return;
      this.engine.searchOn();
      if (this.engine.state === "searching") this.search();
    });
  }
}
