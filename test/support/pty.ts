// Runs a program on a real pseudo-terminal, with a `TerminalModel` for its screen.
import { scratch, VBLANK } from "./executable.ts";
import { type ModelOptions, TerminalModel } from "./terminal-model.ts";

const TICK_MS = 10;
/** So that the terminal which runs the tests does not show through. */
const CLEAN = { TERM: "xterm-256color", COLORTERM: "truecolor", TMUX: "", TERM_PROGRAM: "", LC_TERMINAL: "" };

/** What keys send in a terminal without the kitty keyboard protocol. */
export const KEYS = {
  ...{ enter: "\r", tab: "\t", esc: "\x1b", backspace: "\x7f", ctrlC: "\x03", ctrlD: "\x04", ctrlZ: "\x1a" },
  ...{ up: "\x1b[A", down: "\x1b[B", right: "\x1b[C", left: "\x1b[D", pageUp: "\x1b[5~", pageDown: "\x1b[6~" },
  ...{ f1: "\x1bOP", f2: "\x1bOQ", f3: "\x1bOR", f4: "\x1bOS", f5: "\x1b[15~", f6: "\x1b[17~", f7: "\x1b[18~" },
  ...{ f8: "\x1b[19~", f9: "\x1b[20~", f10: "\x1b[21~", f11: "\x1b[23~", f12: "\x1b[24~" },
  ...{ del: "\x1b[3~", home: "\x1b[H", end: "\x1b[F" },
};

export interface PtyOptions extends Omit<ModelOptions, "reply"> {
  cwd?: string;
  env?: Record<string, string>;
  /** Makes the screen lag behind an endless buffer, as over SSH on a slow link. */
  bytesPerSecond?: number;
}

/** Declare it with `await using`, so that the program is ended whatever the test does. */
export class Pty {
  readonly screen: TerminalModel;
  readonly cwd: string;
  readonly process: Bun.Subprocess;
  /** Output that the slow link has not delivered yet. */
  backlog = Buffer.alloc(0);
  private readonly terminal: Bun.Terminal;
  private readonly shellFlags: number;
  private readonly ticker: Timer | undefined;

  constructor(command: string[], { cwd = scratch(), env, bytesPerSecond, ...options }: PtyOptions = {}) {
    this.cwd = cwd;
    this.screen = new TerminalModel({ ...options, reply: (text) => this.type(text) });
    const data = (_: Bun.Terminal, bytes: Uint8Array) => {
      if (bytesPerSecond) this.backlog = Buffer.concat([this.backlog, bytes]);
      else this.screen.feed(bytes);
    };
    const terminal = { cols: this.screen.columns, rows: this.screen.rows, data };
    this.process = Bun.spawn(command, { cwd, env: { ...process.env, ...CLEAN, ...env }, terminal });
    this.terminal = this.process.terminal as Bun.Terminal;
    this.shellFlags = this.terminal.localFlags;
    if (!bytesPerSecond) return;
    const share = (bytesPerSecond * TICK_MS) / 1000;
    this.ticker = setInterval(() => {
      this.screen.feed(this.backlog.subarray(0, share));
      this.backlog = this.backlog.subarray(share);
    }, TICK_MS);
  }

  /** Whether echo, line editing and the screen's modes are as they were at the start. */
  get restored() {
    return this.terminal.localFlags === this.shellFlags && this.screen.restored;
  }

  type(text: string) {
    if (!this.terminal.closed) this.terminal.write(text);
  }

  resize(columns: number, rows: number) {
    this.screen.resize(columns, rows);
    this.terminal.resize(columns, rows);
  }

  /** Waits for text on the screen or for a condition. It fails, showing the screen, after 20 seconds. */
  async until(wanted: string | RegExp | (() => unknown)) {
    const { screen } = this;
    const shown = () =>
      typeof wanted === "string" ? screen.text.includes(wanted) : screen.text.match(wanted as RegExp);
    const deadline = performance.now() + 20_000;
    // A frame that has only half arrived proves nothing.
    while (!(typeof wanted === "function" ? await wanted() : !screen.modes.has(2026) && shown())) {
      if (performance.now() > deadline) throw new Error(`never saw ${wanted} in:\n${screen.text}\n${screen.shell}`);
      await Bun.sleep(TICK_MS);
    }
  }

  /** Waits for the program to end and for its last output, and gives its exit status. */
  async exited() {
    const status = await this.process.exited;
    for (let seen = -1; seen !== this.screen.bytes || this.backlog.length > 0; await Bun.sleep(5 * TICK_MS)) {
      seen = this.screen.bytes;
    }
    return status;
  }

  async [Symbol.asyncDispose]() {
    clearInterval(this.ticker);
    this.process.kill("SIGKILL");
    await this.process.exited;
    this.terminal.close();
  }
}

/** Starts dist/vblank, without sound unless the arguments choose a player. */
export function vblankInPty(args: string[], options?: PtyOptions) {
  return new Pty([VBLANK, ...args, ...(args.includes("-sound") ? [] : ["-sound", "none"])], options);
}
