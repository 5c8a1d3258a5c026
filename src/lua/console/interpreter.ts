/** Runs what is typed at the console. It knows nothing of terminals. */
import { UserError } from "../../common/errors.ts";
import { notice } from "../../host/report.ts";
import type { Completion } from "../../terminal/line-editor.ts";
import { INTERNAL } from "../engine/lua.ts";
import type { Callback, Owner } from "../engine/values.ts";
import type { ScriptHost } from "../host.ts";
import SOURCE from "./console.lua" with { type: "text" };

/** Names and constant keys, with no call among them, so that completing runs none of the user's functions. */
const PATH = String.raw`[A-Za-z_]\w*(?:\.\w+|\[(?:"[^"]*"|'[^']*'|\d+)\])*`;
const MEMBER = new RegExp(String.raw`(?<![\w.:\])])(?:(${PATH})([.:]))?(\w*)$`);
const KEY = new RegExp(String.raw`(?<![\w.:\])])(${PATH})(\[)["']([^"']*)$`);

/** Takes lines, and runs them once they make a whole statement. */
export class Interpreter {
  /** The lines of a statement that is not yet complete. */
  pending = "";
  /** Whether an error counts as the script's, which ends a run that nobody watches. */
  strict = false;
  private readonly helpers: Record<"run" | "isWaiting" | "namesAfter", Callback>;
  private latest: Owner | undefined;

  constructor(private readonly host: ScriptHost) {
    const [run, isWaiting, namesAfter] = host.lua
      .load(SOURCE, { name: `=${INTERNAL}`, owner: this.newOwner() })
      .call() as Callback[];
    this.helpers = { run, isWaiting, namesAfter };
  }

  get prompt(): string {
    return this.pending === "" ? "[vblank]> " : "[vblank]>> ";
  }

  /** Whether the last command is in `emu.wait` or its like. */
  get isWaiting(): boolean {
    return !this.latest?.disabled && this.helpers.isWaiting.callNow()?.[0] === true;
  }

  /** An expression's values are printed. */
  enter(line: string): void {
    const { lua } = this.host;
    const text = this.pending + (this.pending === "" ? line.replace(/^\s*=/, "") : line);
    const owner = this.newOwner();
    const chunk = [`return ${text}`, text].reduce<Callback | string>(
      (found, source) => (typeof found === "string" ? this.compile(source) : found),
      "",
    );
    this.pending = typeof chunk === "string" && chunk.endsWith("<eof>") ? `${text}\n` : "";
    if (this.pending !== "") return;
    this.latest = owner;
    if (typeof chunk === "string") owner.fail(chunk);
    else lua.load("local run, chunk = ... run(chunk)", { name: `=${INTERNAL}`, owner }).call(this.helpers.run, chunk);
    lua.flush();
  }

  /** The input has ended. */
  finish(): void {
    if (this.pending !== "") this.newOwner().fail(String(this.compile(this.pending)));
    this.pending = "";
  }

  readonly complete = (text: string): Completion => {
    const [matched, path = "_G", separator = ".", typed = ""] = KEY.exec(text) ?? MEMBER.exec(text) ?? [];
    const names =
      matched === undefined ? [] : ((this.helpers.namesAfter.callNow(path, separator)?.[0] ?? []) as string[]);
    return { start: text.length - typed.length, candidates: names.filter((name) => name.startsWith(typed)).sort() };
  };

  /** Gives the message of a syntax error. */
  private compile(source: string): Callback | string {
    try {
      return this.host.lua.load(source, { name: "=stdin" });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return error.message;
    }
  }

  /** Each command has its own, so that a faulty callback is reported once and not in every frame. */
  private newOwner(): Owner {
    const owner: Owner = {
      fail: (report) => {
        owner.disabled = true;
        if (this.strict) this.host.script.fail(report);
        else notice(report);
      },
    };
    return owner;
  }
}
