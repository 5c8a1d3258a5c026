/** One line of input with the usual shell keys, history and completion. It draws nothing itself. */
import { chord, type InputEvent } from "./input/events.ts";

const MAX_HISTORY = 1000;
const graphemes = new Intl.Segmenter();

/** What could stand at the end of the text before the cursor. */
export interface Completion {
  /** Where the word being completed begins. */
  start: number;
  /** Whole words. */
  candidates: readonly string[];
}

/** How a line editor is set up. */
export interface LineEditorOptions {
  complete?: (beforeCursor: string) => Completion;
  /** Called with each line entered. */
  submit: (line: string) => void;
}

function commonPrefix(words: readonly string[]): string {
  return words.reduce((prefix, word) => {
    let length = 0;
    while (length < prefix.length && prefix[length] === word[length]) length++;
    return prefix.slice(0, length);
  });
}

/** The line being typed. */
export class LineEditor {
  /** The text on each side of the cursor. */
  before = "";
  after = "";
  /** Oldest first. */
  readonly history: string[] = [];
  /** The choices that the last Tab left open, for the owner to show. The next key clears them. */
  candidates: readonly string[] = [];
  /** How many lines back the history has been followed, and what was being typed before that. */
  private depth = 0;
  private draft = "";
  private killed = "";

  private readonly keys: Readonly<Record<string, (() => void) | undefined>> = Object.fromEntries(
    Object.entries({
      "enter enter_pad": () => this.submit(),
      tab: () => this.complete(),
      "left ctrl+b": () => this.move(-this.characterBefore),
      "right ctrl+f": () => this.move(this.characterAfter),
      "ctrl+left alt+left alt+b": () => this.move(-this.wordBefore),
      "ctrl+right alt+right alt+f": () => this.move(this.wordAfter),
      "home ctrl+a": () => this.move(-this.before.length),
      "end ctrl+e": () => this.move(this.after.length),
      "backspace shift+backspace ctrl+h": () => this.remove(-this.characterBefore),
      "del ctrl+d": () => this.remove(this.characterAfter),
      "ctrl+w alt+backspace ctrl+backspace": () => this.kill(-this.wordBefore),
      "alt+d ctrl+del": () => this.kill(this.wordAfter),
      "ctrl+u": () => this.kill(-this.before.length),
      "ctrl+k": () => this.kill(this.after.length),
      "ctrl+y": () => this.insert(this.killed),
      "up ctrl+p": () => this.recall(this.depth + 1),
      "down ctrl+n": () => this.recall(this.depth - 1),
    }).flatMap(([chords, action]) => chords.split(" ").map((name) => [name, action])),
  );

  constructor(private readonly options: LineEditorOptions) {}

  get text(): string {
    return this.before + this.after;
  }

  /** Replaces the line, and puts the cursor at its end. */
  set text(text: string) {
    this.before = text;
    this.after = "";
  }

  /** Returns whether the event was one for the editor. Each line of a paste is entered as if typed. */
  handle(event: InputEvent): boolean {
    if (event.kind === "key" && event.action === "release") return false;
    const action = event.kind === "key" ? this.keys[chord(event)] : undefined;
    if (!action && event.text === "") return false;
    this.candidates = [];
    if (action) action();
    else this.insert(event.text);
    return true;
  }

  /** The part of the line that shows in so many cells, and the cursor's column in it. */
  view(width: number): { text: string; cursor: number } {
    const fitting = (characters: string[], cells: number): string[] => {
      let used = 0;
      return characters.slice(0, Math.max(0, cells)).filter((character) => {
        used += Bun.stringWidth(character);
        return used <= cells;
      });
    };
    const before = fitting([...this.before].reverse(), width - 1)
      .reverse()
      .join("");
    const cursor = Bun.stringWidth(before);
    return { text: before + fitting([...this.after], width - cursor).join(""), cursor };
  }

  private get characterBefore(): number {
    return graphemes.segment(this.before).containing(this.before.length - 1)?.segment.length ?? 0;
  }

  private get characterAfter(): number {
    return graphemes.segment(this.after).containing(0)?.segment.length ?? 0;
  }

  private get wordBefore(): number {
    return leadingWord([...this.before].reverse().join(""));
  }

  private get wordAfter(): number {
    return leadingWord(this.after);
  }

  private insert(text: string): void {
    for (const [index, line] of text.replaceAll("\t", "  ").split("\n").entries()) {
      if (index > 0) this.submit();
      this.before += line;
    }
  }

  private move(by: number): void {
    const { text } = this;
    const cursor = this.before.length + by;
    this.before = text.slice(0, cursor);
    this.after = text.slice(cursor);
  }

  /** Takes text out after the cursor or, for a negative count, before it. */
  private remove(count: number): string {
    if (count < 0) this.move(count);
    const removed = this.after.slice(0, Math.abs(count));
    this.after = this.after.slice(removed.length);
    return removed;
  }

  private kill(count: number): void {
    this.killed = this.remove(count) || this.killed;
  }

  private recall(depth: number): void {
    if (depth < 0 || depth > this.history.length) return;
    if (this.depth === 0) this.draft = this.text;
    this.depth = depth;
    this.text = depth === 0 ? this.draft : this.history[this.history.length - depth];
  }

  private complete(): void {
    const { start, candidates } = this.options.complete?.(this.before) ?? { start: 0, candidates: [] };
    if (candidates.length === 0) return;
    const prefix = commonPrefix(candidates);
    if (start + prefix.length >= this.before.length) this.before = this.before.slice(0, start) + prefix;
    if (candidates.length > 1) this.candidates = candidates;
  }

  private submit(): void {
    const { text, history } = this;
    if (text.trim() !== "" && text !== history.at(-1)) history.push(text);
    if (history.length > MAX_HISTORY) history.shift();
    this.text = "";
    this.depth = 0;
    this.options.submit(text);
  }
}

/** The length of the first word, with whatever leads up to it. */
function leadingWord(text: string): number {
  return /^[^\p{L}\p{N}_]*[\p{L}\p{N}_]*/u.exec(text)?.[0].length ?? 0;
}
