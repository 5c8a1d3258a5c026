/** The host's keys as scripts spell and name them. Elsewhere in vblank a keypad's key is `KEYCODE_0_PAD`. */
import type { KeySequence } from "../../terminal/input/sequence.ts";

const PREFIX = "KEYCODE_";
/** The code of no key. */
export const INVALID = "INVALID";
/** Stands in a sequence for whatever the keys are by default. */
export const DEFAULT = "DEFAULT";

/** In the order of MAME's item numbers, from 1. */
export const KEYS: readonly string[] = [
  ..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789",
  ...Array.from({ length: 20 }, (_, i) => `F${i + 1}`),
  ..."ESC TILDE MINUS EQUALS BACKSPACE TAB OPENBRACE CLOSEBRACE ENTER COLON QUOTE BACKSLASH BACKSLASH2".split(" "),
  ..."COMMA STOP SLASH SPACE INSERT DEL HOME END PGUP PGDN LEFT RIGHT UP DOWN".split(" "),
  ...[..."0123456789"].map((digit) => `${digit}_PAD`),
  ..."SLASH_PAD ASTERISK MINUS_PAD PLUS_PAD DEL_PAD ENTER_PAD BS_PAD TAB_PAD 00_PAD 000_PAD COMMA_PAD".split(" "),
  ..."EQUALS_PAD PRTSCR PAUSE LSHIFT RSHIFT LCONTROL RCONTROL LALT RALT SCRLOCK NUMLOCK CAPSLOCK".split(" "),
  ..."LWIN RWIN MENU CANCEL".split(" "),
].map((name) => PREFIX + name);

const KNOWN = new Set(KEYS);
const NAMES: Readonly<Record<string, string | undefined>> = { ESC: "ESCAPE", ENTER: "RETURN", DEL: "DELETE" };

/** Reads a token. Those of joysticks, mice and guns are kept, so that a file shared with MAME loses nothing. */
export function codeOfToken(token: string): string {
  const upper = token.toUpperCase();
  if (/^(JOY|MOUSE|GUN)CODE_\w+$/.test(upper)) return upper;
  const code = upper.replace(/^KEYCODE_1_(?!PAD)/, PREFIX).replace(/_?PAD$/, "_PAD");
  return KNOWN.has(code) ? code : INVALID;
}

/** MAME's spelling of a code. */
export function tokenOfCode(code: string): string {
  return code.replace(/_PAD$/, "PAD");
}

/** Empty for what is not on the keyboard. */
export function nameOfCode(code: string): string {
  const name = KNOWN.has(code) ? code.slice(PREFIX.length) : "";
  return NAMES[name] ?? name;
}

const isOperator = (item: string): boolean => item === "OR" || item === "NOT";

/** Reads tokens, and leaves out those that mean nothing. */
export function sequenceOfTokens(text: string): KeySequence {
  const items = text.toUpperCase().match(/\S+/g) ?? [];
  return items
    .map((item) => (isOperator(item) || item === DEFAULT ? item : codeOfToken(item)))
    .filter((item) => item !== INVALID);
}

/** Without the inputs that a terminal lacks, and the operators that led up to them. */
export function cleanSequence(sequence: KeySequence): KeySequence {
  const kept: string[] = [];
  for (const item of sequence) {
    if (KNOWN.has(item) || item === "NOT" || (item === "OR" && kept.length > 0)) kept.push(item);
    else while (isOperator(kept.at(-1) ?? "")) kept.pop();
  }
  return kept;
}

/** `A or B not LSHIFT`. */
export function nameOfSequence(sequence: KeySequence): string {
  const names = cleanSequence(sequence).map((item) => (isOperator(item) ? item.toLowerCase() : nameOfCode(item)));
  return names.join(" ") || (sequence.length > 0 ? "n/a" : "None");
}

/** Whether each alternative has an input that must be down, and no operator lacks its input. */
export function isValidSequence(sequence: KeySequence): boolean {
  const shape = sequence.map((item) => ({ OR: "|", NOT: "!" })[item] ?? "k").join("");
  return shape.split("|").every((alternative) => /^(!k)*k(!?k)*$/.test(alternative));
}
