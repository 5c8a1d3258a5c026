/** The full-screen debugger. */
import { hex } from "../../common/text.ts";
import { Display, type Layer } from "../../terminal/display.ts";
import { chord, type InputEvent } from "../../terminal/input/events.ts";
import { LineEditor } from "../../terminal/line-editor.ts";
import type { Canvas } from "../../terminal/screen/canvas.ts";
import type { Rect } from "../../terminal/screen/grid.ts";
import type { VideoMode } from "../../terminal/tty/abilities.ts";
import type { Location } from "../console/parameters.ts";
import type { Debugger } from "../debugger.ts";
import { complete } from "./completion.ts";
import { DisassemblyPane } from "./disassembly-pane.ts";
import { drawLog, drawMemory, RegisterPane, titled } from "./panes.ts";

/** Lines typed ahead wait this long for the machine to stop, so that `step` and then `print` happen in order. */
const PATIENCE_MS = 300;
const CONSOLE_SHARE = 0.32;
const MEMORY_SHARE = 0.35;
const PICTURE_SHARE = 0.38;
const HINTS = "F1 help|F5 go|F9 break|F10 over|F11 step|F12 play|^C stop|^Q quit|F4 to cursor|F7 interrupt|F8 vblank";
const KEY_HELP = `Keys: Enter alone steps. Shift-Up and Shift-Down move the cursor in the code, for F9 and F4.
PgUp and PgDn scroll this console, and with Ctrl or Alt the memory. F12 plays until Ctrl-C or a breakpoint.`;
const STATES = { running: "Running", searching: "Running backwards", stopped: "Stopped" } as const;

/** MAME's function keys, and two for going back. */
const COMMAND_KEYS: Readonly<Record<string, string | undefined>> = {
  f3: "softreset",
  "shift+f3": "hardreset",
  f5: "go",
  "shift+f5": "rgo",
  f6: "next",
  f7: "gint",
  f8: "gvblank",
  f10: "over",
  "shift+f10": "rstep",
  f11: "step",
  "shift+f11": "out",
  "ctrl+q": "quit",
};

class DebuggerLayer implements Layer {
  /** Whether the game has the window and the keys. */
  private playing = false;
  private readonly editor: LineEditor;
  private readonly code: DisassemblyPane;
  private readonly registers: RegisterPane;
  private readonly typedAhead: string[] = [];
  private startedAt = performance.now();
  private scrolledBack = 0;
  private pageOf = { console: 1, memory: 0 };

  private readonly keys: Readonly<Record<string, (() => void) | undefined>> = {
    f1: () => this.host.console.execute("help") && this.host.console.print(KEY_HELP),
    f4: () => this.submit(`go ${this.cursor}`),
    f9: () => this.changeBreakpoint("clear"),
    "shift+f9": () => this.changeBreakpoint("toggle"),
    f12: () => this.play(),
    "ctrl+c": () => this.interrupt(),
    pgup: () => this.scrollConsole(1),
    pgdn: () => this.scrollConsole(-1),
    ...Object.fromEntries(
      ["shift", "ctrl", "alt"].flatMap((modifier) => [
        [`${modifier}+up`, () => this.code.move(-1)],
        [`${modifier}+down`, () => this.code.move(1)],
        [`${modifier}+pgup`, () => this.scrollMemory(-1)],
        [`${modifier}+pgdn`, () => this.scrollMemory(1)],
      ]),
    ),
  };

  constructor(private readonly host: Debugger) {
    const { engine, session } = host;
    this.editor = new LineEditor({
      submit: (line) => this.submit(line.trim() || "step"),
      complete: (text) => complete(host, text),
    });
    this.code = new DisassemblyPane(host);
    this.registers = new RegisterPane(engine);
    engine.stateChanged.on(() => {
      this.startedAt = performance.now();
      this.playing &&= engine.state === "running";
    });
    host.idle.on(() => queueMicrotask(() => this.catchUp()));
    session.updated.on(() => this.catchUp());
  }

  get opaque(): boolean {
    return !this.playing;
  }

  /** Ctrl-C: stops the machine and any script, or else clears the line. */
  interrupt(): void {
    const { engine, scripts, session } = this.host;
    this.typedAhead.length = 0;
    scripts.abandon();
    if (engine.state === "stopped") this.editor.text = "";
    session.setPaused(false);
    engine.breakIn();
  }

  draw(canvas: Canvas, area: Rect): void {
    if (this.playing) return;
    const y = area.y + this.registers.draw(canvas, area);
    const consoleHeight = Math.max(3, Math.round(area.height * CONSOLE_SHARE));
    const consoleY = area.y + area.height - consoleHeight - 1;
    this.drawMachine(canvas, { ...area, y, height: Math.max(0, consoleY - y) });
    this.drawConsole(canvas, { ...area, y: consoleY, height: consoleHeight });
    let { x } = area;
    for (const hint of HINTS.split("|")) {
      if (x + hint.length > area.width) break;
      const [key] = hint.split(" ");
      x = canvas.write(key, { x, y: consoleY + consoleHeight, bold: true });
      x = canvas.write(`${hint.slice(key.length)}  `, { x, y: consoleY + consoleHeight, dim: true });
    }
  }

  handle(event: InputEvent): boolean {
    const name = event.kind === "key" ? chord(event) : "";
    if (event.kind === "key" && event.action === "release") return false;
    if (this.playing && name !== "esc") return false;
    const command = name === "ctrl+d" && this.editor.text === "" ? "quit" : COMMAND_KEYS[name];
    if (this.playing) this.interrupt();
    else if (command) this.submit(command);
    else if (this.keys[name]) this.keys[name]();
    else this.editor.handle(event);
    return true;
  }

  private get cursor(): string {
    return `$${hex(this.code.cursor, 1)}`;
  }

  /** By default, the first RAM that the visible CPU sees. */
  private get viewed(): Location {
    const { program } = this.host.engine.visible.processor;
    const ram = program.entries.find(({ start }) => program.locate(start)?.memory.kind === "share");
    return this.host.viewed ?? { space: program, address: ram?.start ?? 0 };
  }

  private drawMachine(canvas: Canvas, area: Rect): void {
    const { engine, session } = this.host;
    const { frame, beamX, beamY } = engine.machine.screen;
    const { viewed } = this;
    const width = area.width - Math.round(area.width * PICTURE_SHARE) - 1;
    const height = area.height - Math.round(area.height * MEMORY_SHARE);
    this.code.draw(
      canvas,
      titled(canvas, { area: { ...area, width, height }, title: `${engine.visible.tag}  ${STATES[engine.state]}` }),
    );
    const lower = { ...area, width, y: area.y + height, height: area.height - height };
    const memory = titled(canvas, { area: lower, title: `${viewed.space.device.tag} ${viewed.space.name}` });
    this.pageOf.memory = drawMemory(canvas, { area: memory, from: viewed });
    const right = { ...area, x: area.x + width + 1, width: area.width - width - 1 };
    const picture = titled(canvas, { area: right, title: `frame ${frame}  beam ${beamX},${beamY}` });
    if (session.options.text("video") !== "none") canvas.showPicture(session.view.picture(), picture);
  }

  private drawConsole(canvas: Canvas, whole: Rect): void {
    const { editor, host } = this;
    const title =
      editor.candidates.slice(0, whole.width).join(" ") ||
      (this.scrolledBack > 0 ? "console (PgDn for more)" : "console");
    const { height, ...inner } = titled(canvas, { area: whole, title });
    const area = { ...inner, height: height - 1 };
    this.scrolledBack = drawLog(canvas, { area, lines: host.console.log.lines, back: this.scrolledBack });
    this.pageOf.console = Math.max(1, area.height - 1);
    const y = area.y + area.height;
    const x = canvas.write("> ", { x: area.x, y, bold: true });
    const { text, cursor } = editor.view(area.width - x);
    canvas.write(text, { x, y });
    canvas.cursor = { x: x + cursor, y };
  }

  private submit(line: string): void {
    this.scrolledBack = 0;
    this.typedAhead.push(line);
    this.catchUp();
  }

  private catchUp(): void {
    const { host, typedAhead } = this;
    const ready = (): boolean =>
      host.engine.state === "stopped" ||
      (host.engine.state === "running" && performance.now() - this.startedAt > PATIENCE_MS);
    while (typedAhead.length > 0 && ready()) host.enter(typedAhead.shift() ?? "");
  }

  private play(): void {
    this.host.engine.resume();
    this.playing = this.host.session.options.text("video") !== "none";
    this.host.session.say("Esc or Ctrl-C goes back to the debugger");
  }

  private changeBreakpoint(change: "clear" | "toggle"): void {
    const point = this.code.breakpointAt(this.code.cursor);
    const verb = change === "clear" ? "bpclear" : point?.enabled ? "bpdisable" : "bpenable";
    this.submit(point ? `${verb} $${hex(point.index, 1)}` : `bpset ${this.cursor}`);
  }

  private scrollConsole(pages: number): void {
    this.scrolledBack = Math.max(0, this.scrolledBack + pages * this.pageOf.console);
  }

  private scrollMemory(pages: number): void {
    const { space, address } = this.viewed;
    this.host.viewed = { space, address: (address + pages * this.pageOf.memory) & space.mask };
  }
}

/** Puts the debugger over the game. */
export async function open(host: Debugger): Promise<void> {
  const { session } = host;
  const video = session.options.text("video");
  const display = await Display.open(video === "none" ? "blocks" : (video as VideoMode | "auto"));
  const layer = new DebuggerLayer(host);
  session.interrupt = () => layer.interrupt();
  session.updated.on(() => display.refresh());
  session.said.on((message) => layer.opaque && host.console.print(message));
  const undo = [display.add(layer), display.terminal.printed.on((text) => host.console.log.write(text))];
  session.onExit(() => {
    for (const remove of undo) remove();
  });
}
