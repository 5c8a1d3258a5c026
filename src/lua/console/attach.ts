/** `-console`: a pane under the picture, a prompt in the shell's screen, or commands from a pipe. */
import { isatty } from "node:tty";
import { messageOf } from "../../common/errors.ts";
import { VERSION } from "../../common/version.ts";
import { debugMode } from "../../debugger/mode.ts";
import { print } from "../../host/report.ts";
import type { Session } from "../../host/session/session.ts";
import { nextLines, SILENCE_MS } from "../../host/stdin-lines.ts";
import { Display } from "../../terminal/display.ts";
import { Terminal } from "../../terminal/terminal.ts";
import type { VideoMode } from "../../terminal/tty/abilities.ts";
import { CSI } from "../../terminal/tty/escapes.ts";
import { API_VERSION } from "../api/emu.ts";
import { hostOf, type ScriptHost } from "../host.ts";
import { Interpreter } from "./interpreter.ts";
import { ConsolePane } from "./pane.ts";
import { Prompt } from "./prompt.ts";

const CLEAR_LINE = `\r${CSI}K`;

async function openPane(host: ScriptHost, video: VideoMode | "auto"): Promise<void> {
  const display = await Display.open(video);
  display.add(new ConsolePane(new Prompt(host), display.terminal));
  display.terminal.printed.on(() => display.refresh());
}

/** Output scrolls away above the prompt. */
async function openInline(host: ScriptHost): Promise<void> {
  const terminal = await Terminal.open({ inline: true });
  const prompt = new Prompt(host);
  /** Whether the prompt is on the cursor's line, and else whether output has left that line unfinished. */
  let [isShown, midLine, isDue] = [false, false, false];
  const send = (text: string): unknown => terminal.active && terminal.link.finish(text, Number.POSITIVE_INFINITY);
  function draw(): void {
    const { text, cursor } = prompt.view(terminal.size.width);
    send(`${midLine ? "\r\n" : ""}${CLEAR_LINE}${text}${CSI}${cursor + 1}G`);
    [isShown, midLine, isDue] = [true, false, false];
    terminal.epilogue = CLEAR_LINE;
  }
  function drawSoon(): void {
    if (!isDue) setImmediate(draw);
    isDue = true;
  }
  terminal.printed.on((text) => {
    send((isShown ? CLEAR_LINE : "") + text.replaceAll("\n", "\r\n"));
    [isShown, midLine] = [false, !text.endsWith("\n")];
    terminal.epilogue = "";
    drawSoon();
  });
  terminal.input.on((event) => prompt.handle(event, terminal.size.width) && drawSoon());
  terminal.invalidated.on(drawSoon);
}

/** Each command waits for the one before it. The end of the input ends the run, unless `-seconds_to_run` is to. */
async function readCommands(host: ScriptHost): Promise<void> {
  const interpreter = new Interpreter(host);
  const nextUpdate = (): Promise<void> =>
    new Promise((resolve) => {
      const stop = host.events.periodic.on(() => {
        stop();
        const release = host.session.hold();
        resolve();
        setImmediate(release);
      });
    });
  interpreter.strict = !isatty(0);
  // So that commands which are already there come before the first frame.
  const release = host.session.hold();
  setTimeout(release, interpreter.strict ? SILENCE_MS : 0).unref();
  for (let text = await nextLines(); text !== undefined; text = await nextLines()) {
    release();
    for (const line of text.replace(/\r?\n$/, "").split(/\r?\n/)) {
      if (host.session.status !== undefined && !host.session.successor) return;
      interpreter.enter(line);
      while (interpreter.isWaiting) await nextUpdate();
    }
  }
  release();
  interpreter.finish();
  if (host.session.options.number("seconds_to_run") === 0) host.session.exit();
}

const opened = new WeakSet<ScriptHost>();

/** For a session that has Lua. The console is opened once, and stays when the media are changed. */
export async function attachConsole(session: Session): Promise<void> {
  const host = hostOf(session);
  const isFirst = !opened.has(host);
  opened.add(host);
  if (!isatty(0) || !isatty(1)) {
    if (isFirst) session.started.on(() => readCommands(host).catch((error) => host.script.fail(messageOf(error))));
    return;
  }
  const video = session.options.text("video") as VideoMode | "auto" | "none";
  if (isFirst) {
    if (video === "none" && debugMode(session.options) !== "screen") await openInline(host);
    else await openPane(host, video === "none" ? "blocks" : video);
    print(`vblank ${VERSION}: Lua 5.4 with the API of MAME ${API_VERSION}. Tab completes, and Ctrl-D quits.`);
  }
  const terminal = await Terminal.open();
  host.survivesInterrupt = session.attended = true;
  session.sawCtrlC = () => terminal.sawCtrlC();
}
