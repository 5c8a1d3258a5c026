/** Types text on a machine's keyboard, by holding the keys that make each character for a few frames. */
import type { InputField } from "./inputs.ts";

/** The characters that stand for keys that have none. The arrows and the like are in Unicode's private use area. */
export const KEY_CHARACTERS: Readonly<Record<string, string>> = {
  ...{ BACKSPACE: "\b", BS: "\b", BKSP: "\b", DEL: "\x7f", DELETE: "\x7f" },
  ...{ ENTER: "\n", ESC: "\x1b", SPACE: " ", TAB: "\t", QUOTE: '"' },
  ...Object.fromEntries(
    "UP DOWN LEFT RIGHT HOME END PGUP PGDN INS INSERT F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12"
      .split(" ")
      .map((name, index) => [name, String.fromCharCode(0xf700 + index)]),
  ),
};

/** Keys that go down together. */
export type Stroke = readonly InputField[];

const HELD_FRAMES = 3;
const GAP_FRAMES = 3;
/** Strokes that can wait. Further text is dropped. */
const CAPACITY = 1 << 20;

/** What is waiting to be typed is input, like a held button, and so is not part of a saved state. */
export class NaturalKeyboard {
  /** The strokes that make each character. A board with a keyboard fills this in. */
  readonly bindings = new Map<string, readonly Stroke[]>();
  /** Whether the host's keys type characters, rather than holding the keys in the same places. */
  inUse = true;
  /** When false, text is dropped. */
  enabled = true;
  /** For the board: how many frames after the last stroke the machine needs before it notices the next. */
  pause: (last: Stroke, next: Stroke) => number = () => 0;
  private queue: Stroke[] = [];
  private next = 0;
  private last: Stroke = [];
  private isHeld = false;
  /** Since the last stroke went down or came up. */
  private frames = 0;

  /** Whether the machine has a keyboard. */
  get canPost(): boolean {
    return this.bindings.size > 0;
  }

  get isPosting(): boolean {
    return this.isHeld || this.next < this.queue.length;
  }

  get isFull(): boolean {
    return this.queue.length >= CAPACITY;
  }

  /** Types text. Characters that the keyboard lacks are left out. */
  post(text: string): void {
    for (const character of text.replace(/\r\n?/g, "\n")) {
      if (this.enabled && !this.isFull) this.queue.push(...(this.bindings.get(character) ?? []));
    }
  }

  /** Types text in which a name from `KEY_CHARACTERS` in braces, such as `{ENTER}`, stands for its key. */
  postCoded(text: string): void {
    this.post(text.replace(/\{(\w+)\}/g, (code, name) => KEY_CHARACTERS[name.toUpperCase()] ?? code));
  }

  /** Drops what has not been typed yet. */
  clear(): void {
    this.queue = [];
    this.next = 0;
  }

  /** For the machine, as a frame begins. */
  advance(): void {
    this.frames++;
    if (this.isHeld) {
      if (this.frames >= HELD_FRAMES) this.hold(false);
    } else if (this.next < this.queue.length) {
      if (this.frames < Math.max(GAP_FRAMES, this.pause(this.last, this.queue[this.next]))) return;
      this.last = this.queue[this.next++];
      if (this.next === this.queue.length) this.clear();
      this.hold(true);
    }
  }

  private hold(held: boolean): void {
    for (const field of this.last) field.typed = held;
    this.isHeld = held;
    this.frames = 0;
  }
}
