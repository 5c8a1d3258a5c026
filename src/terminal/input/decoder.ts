/** Cuts the bytes from a terminal into keys, pasted text and reports, wherever the reads happen to split them. */
import type { InputEvent, Report } from "./events.ts";
import { parseCharacter, parseSequence } from "./key-parser.ts";

const ESC = "\x1b";
const PASTE_START = "[200~";
const PASTE_END = `${ESC}[201~`;
/** An unfinished sequence longer than this is dropped. */
const MAX_SEQUENCE = 1024;
/** A longer paste arrives as several events. */
const MAX_PASTE = 1 << 20;

/** What follows ESC in a CSI or SS3 sequence, and in one that is still to be finished. */
const CONTROL = /^(?:\[\[[A-E]|\[(?!\[)[0-?]*[ -/]*[@-~]|O\d*[@-~])/;
const CONTROL_BEGUN = /^(?:\[\[|\[[0-?]*[ -/]*|O\d*|[P_]|)$/;
/** How the answers that come as DCS and APC strings begin. Other letters after these are keys with Alt. */
const STRING_BEGUN = /^(?:P[>01]|_G)/;
const STRING_END = `${ESC}\\`;

type Decoded = InputEvent | Report;

/** Feed it what the terminal sends, and call `flush` when it has been `waiting` for a moment. */
export class InputDecoder {
  private readonly utf8 = new TextDecoder();
  private rest = "";
  private pasting = false;
  private events: Decoded[] = [];

  /** What the input ends in, if that is unfinished. A lone ESC is either the Esc key or the start of a sequence. */
  get waiting(): "escape" | "sequence" | undefined {
    if (this.pasting) return "sequence";
    return this.rest === "" ? undefined : this.rest.length <= 2 ? "escape" : "sequence";
  }

  feed(bytes: Uint8Array): Decoded[] {
    this.rest += this.utf8.decode(bytes, { stream: true });
    while (this.rest !== "") {
      const used = this.pasting ? this.takePaste() : this.takeEvent();
      if (used === 0) break;
      this.rest = this.rest.slice(used);
    }
    return this.events.splice(0);
  }

  /** Gives up waiting for more. */
  flush(): Decoded[] {
    const { rest } = this;
    if (this.pasting) this.paste(rest);
    else if (rest.length === 2 && rest[1] !== ESC) this.pressWithAlt(rest[1]);
    else if (rest.length <= 2) this.events.push(...Array.from(rest, parseCharacter));
    this.rest = "";
    this.pasting = false;
    return this.events.splice(0);
  }

  /** Like `takePaste`, returns how many characters it has used. */
  private takeEvent(): number {
    const { rest } = this;
    if (rest[0] !== ESC || rest[1] === ESC) {
      const [character] = rest;
      this.events.push(parseCharacter(character));
      return character.length;
    }
    const after = rest.slice(1, MAX_SEQUENCE);
    const [control] = CONTROL.exec(after) ?? [];
    if (control) {
      if (control === PASTE_START) this.pasting = true;
      else this.events.push(parseSequence(control) ?? { kind: "report", sequence: control });
      return 1 + control.length;
    }
    const isString = STRING_BEGUN.test(after);
    const end = isString ? after.indexOf(STRING_END) : -1;
    if (end >= 0) {
      this.events.push({ kind: "report", sequence: after.slice(0, end) });
      return 1 + end + STRING_END.length;
    }
    if (isString || CONTROL_BEGUN.test(after)) return rest.length < MAX_SEQUENCE ? 0 : MAX_SEQUENCE;
    const [character] = after;
    this.pressWithAlt(character);
    return 1 + character.length;
  }

  private takePaste(): number {
    const end = this.rest.indexOf(PASTE_END);
    if (end >= 0) {
      this.paste(this.rest.slice(0, end));
      this.pasting = false;
      return end + PASTE_END.length;
    }
    if (this.rest.length < MAX_PASTE + PASTE_END.length) return 0;
    this.paste(this.rest.slice(0, MAX_PASTE));
    return MAX_PASTE;
  }

  private paste(text: string): void {
    this.events.push({ kind: "paste", text: text.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\t\n]/gu, "") });
  }

  private pressWithAlt(character: string): void {
    this.events.push({ ...parseCharacter(character), alt: true, text: "" });
  }
}
