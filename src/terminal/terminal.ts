/** The terminal while vblank has it: its modes, its input as events, and the promise to hand it back in order. */
import { constants } from "node:os";
import { isatty } from "node:tty";
import { Signal } from "../emu/signal.ts";
import { divertOutput, notice, writeError, writeOut } from "../host/report.ts";
import { InputDecoder } from "./input/decoder.ts";
import { chord, type InputEvent, type Report } from "./input/events.ts";
import { Abilities, SIXEL_QUERY, SIZE_QUERY, type Size } from "./tty/abilities.ts";
import { CSI, ST, STATUS_QUERY, STATUS_REPORT } from "./tty/escapes.ts";
import { Link, nap } from "./tty/link.ts";
import { Port } from "./tty/port.ts";

/** Bracketed paste. */
const INLINE = { enter: `${CSI}?2004h`, leave: `${CSI}?2004l` };
/** Also the alternate screen, no cursor, no wrapping, focus reports, and all that the kitty keyboard protocol has. */
const FULL_SCREEN = {
  enter: `${CSI}?1049h${CSI}?25l${CSI}?7l${CSI}?1004h${CSI}>31u${INLINE.enter}`,
  leave: `${CSI}m${CSI}2J${INLINE.leave}${CSI}<u${CSI}?1004l${CSI}?7h${CSI}?25h${CSI}?1049l`,
};
/** Ends whatever sequence and synchronised update a frame was cut off in. */
const CUT_OFF = `\x18${ST}${CSI}?2026l`;
const FOCUS_LOST = "[O";

/** Answers that come later still count, from then on. */
const PROBE_MS = 200;
const UNFINISHED_INPUT_MS = { escape: 50, sequence: 1000 };
/** How long leaving waits for the last frame to go, for the modes to go, and for the answers to come back. */
const LEAVE_MS = { frame: 500, modes: 1500, answers: 5000 };
/** Characters of diverted output that are kept for when the full screen ends. */
const MAX_HELD = 1 << 20;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** There is one, shared by the game, the debugger and the Lua console. */
export class Terminal {
  private static current: Promise<Terminal> | undefined;

  /** Keys and pastes, except Ctrl-Z. Ctrl-C is a key like any other. */
  readonly input = new Signal<[InputEvent]>();
  /** Releases will be missed: the window lost the focus, or vblank is being suspended. */
  readonly blurred = new Signal();
  /** Everything must be drawn again: the size or the abilities changed, or vblank was resumed. */
  readonly invalidated = new Signal();
  /** Text for stdout or stderr that would have spoilt the screen. After a full screen it is printed as well. */
  readonly printed = new Signal<[text: string]>();
  readonly abilities = new Abilities(process.env);
  private readonly port = new Port();
  readonly link = new Link((bytes) => this.port.write(bytes));
  /** False while the shell has the terminal. */
  active = false;
  /** Sent on leaving, for what clearing the screen does not undo. */
  epilogue = "";
  private readonly decoder = new InputDecoder();
  private readonly held: { text: string; descriptor: number }[] = [];
  private heldLength = 0;
  private inputTimer: Timer | undefined;
  private onAnswered: (() => void) | undefined;
  /** Input is kept back until those who opened the terminal have had their turn to listen. */
  private early: InputEvent[] | undefined = [];

  /** Takes the terminal until the process ends, or gives the one already taken. Inline, it keeps the shell's screen. */
  static open({ inline = false } = {}): Promise<Terminal> {
    Terminal.current ??= new Terminal(inline).start();
    return Terminal.current;
  }

  private constructor(readonly inline: boolean) {}

  /** In cells. */
  get size(): Size {
    return this.port.size;
  }

  /** For code that keeps the event loop from turning. The other keys that have come are passed on later. */
  sawCtrlC(): boolean {
    const bytes = this.active && this.port.interactive ? this.port.read() : undefined;
    const events = bytes?.length ? this.decoder.feed(bytes) : [];
    const others = events.filter(
      (event) => event.kind !== "key" || event.action === "release" || chord(event) !== "ctrl+c",
    );
    if (others.length > 0) queueMicrotask(() => this.receive(others));
    return others.length < events.length;
  }

  private async start(): Promise<Terminal> {
    this.watchProcess();
    this.enter();
    if (this.port.interactive && !this.inline) {
      this.measureCell();
      this.link.send(this.abilities.queries);
      this.link.expectAnswer(0);
      await new Promise<void>((resolve) => {
        this.onAnswered = resolve;
        setTimeout(resolve, PROBE_MS);
      });
    }
    setTimeout(() => {
      const early = this.early ?? [];
      this.early = undefined;
      for (const event of early) this.input.emit(event);
    });
    return this;
  }

  private watchProcess(): void {
    process.on("exit", () => this.leave());
    for (const signal of ENDING_SIGNALS) {
      // Whoever else listens will end the process in good order.
      process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(128 + constants.signals[signal]));
    }
    process.on("SIGTSTP", this.stop);
    process.on("SIGCONT", () => this.resume());
    if (!isatty(1)) return;
    process.stdout.on("resize", () => {
      this.measureCell();
      if (this.active && this.abilities.cell) this.link.send(SIZE_QUERY);
      this.invalidated.emit();
    });
  }

  private measureCell(): void {
    const { pixelSize } = this.port;
    if (pixelSize) this.abilities.learnCell(pixelSize, this.size);
  }

  private enter(): void {
    this.active = true;
    this.port.listen((bytes) => this.receive(this.decoder.feed(bytes)), { raw: true });
    this.link.send((this.inline ? INLINE : FULL_SCREEN).enter);
    if (isatty(1)) divertOutput((data, descriptor) => this.hold(data, descriptor));
  }

  private leave(): void {
    if (!this.active) return;
    this.active = false;
    const { link } = this;
    const whole = link.finish("", LEAVE_MS.frame);
    const modes = (whole ? "" : CUT_OFF) + this.epilogue + (this.inline ? INLINE : FULL_SCREEN).leave;
    if (link.answers) link.expectAnswer(0);
    if (link.finish(modes + (link.answers ? STATUS_QUERY : ""), LEAVE_MS.modes)) this.drainAnswers();
    link.forget();
    this.port.listen(undefined, { raw: false });
    divertOutput(undefined);
    this.heldLength = 0;
    for (const { text, descriptor } of this.held.splice(0)) (descriptor === 1 ? writeOut : writeError)(text);
  }

  /** Reads the answers and key releases that are on their way, which the shell would take for typing. */
  private drainAnswers(): void {
    const deadline = performance.now() + (this.link.answers ? LEAVE_MS.answers : 0);
    while (this.link.awaited > 0 && performance.now() < deadline) {
      const bytes = this.port.read();
      if (!bytes) return;
      for (const event of this.decoder.feed(bytes)) {
        if (event.kind === "report" && event.sequence === STATUS_REPORT) this.link.answered();
      }
      nap();
    }
  }

  /** What Ctrl-Z does outside raw mode: stops the whole job, so that the shell comes back under `npm start` too. */
  private suspend(): void {
    this.leave();
    this.blurred.emit();
    process.off("SIGTSTP", this.stop);
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", this.stop);
    // With no shell to return to, as under `ssh -t`, the system does not stop the process and SIGCONT never comes.
    setTimeout(() => {
      if (this.active) return;
      notice("vblank is suspended. Press Enter to go on.");
      this.port.listen(() => this.resume(), { raw: false });
    }, PROBE_MS);
  }

  private readonly stop = (): void => {
    this.leave();
    this.blurred.emit();
    process.kill(process.pid, "SIGSTOP");
  };

  private resume(): void {
    if (!this.active) {
      this.enter();
      if (this.port.interactive && !this.inline) this.link.send(STATUS_QUERY);
    }
    // The window may have changed meanwhile.
    process.kill(process.pid, "SIGWINCH");
    this.invalidated.emit();
  }

  private receive(events: readonly (InputEvent | Report)[]): void {
    clearTimeout(this.inputTimer);
    const { waiting } = this.decoder;
    if (waiting) this.inputTimer = setTimeout(() => this.receive(this.decoder.flush()), UNFINISHED_INPUT_MS[waiting]);
    for (const event of events) {
      if (!this.active) return;
      if (event.kind === "report") this.takeReport(event.sequence);
      else if (event.kind === "key" && event.action === "press" && chord(event) === "ctrl+z") this.suspend();
      else if (this.early) this.early.push(event);
      else this.input.emit(event);
    }
  }

  private takeReport(sequence: string): void {
    const { abilities } = this;
    const { answered } = abilities;
    if (sequence === STATUS_REPORT) this.link.answered();
    else if (sequence === FOCUS_LOST) this.blurred.emit();
    else if (abilities.learn(sequence, this.size)) this.invalidated.emit();
    if (answered || !abilities.answered) return;
    if (abilities.sixelImages) this.link.send(SIXEL_QUERY);
    this.onAnswered?.();
  }

  private hold(data: Uint8Array, descriptor: number): boolean {
    if (!isatty(descriptor)) return false;
    const text = Buffer.from(data).toString();
    if (!this.inline) {
      this.held.push({ text, descriptor });
      this.heldLength += text.length;
      while (this.heldLength > MAX_HELD && this.held.length > 1) this.heldLength -= this.held.shift()?.text.length ?? 0;
    }
    this.printed.emit(text);
    return true;
  }
}
