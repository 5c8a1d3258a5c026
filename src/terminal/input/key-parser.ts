/** The meaning of one character or escape sequence from the keyboard, in xterm's and in kitty's encoding. */
import type { KeyEvent } from "./events.ts";
import { KEYS_BY_CODE_POINT, KEYS_BY_LETTER, KEYS_BY_NUMBER, keyOfCharacter } from "./key-codes.ts";

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const ACTIONS = ["press", "repeat", "release"] as const;
/** xterm's `CSI 27 ; modifiers ; character ~`. */
const MODIFIED_CHARACTER = 27;

function key(name: string, rest: Partial<KeyEvent> = {}): KeyEvent {
  const code = name && `KEYCODE_${name}`;
  return { kind: "key", action: "press", code, text: "", shift: false, alt: false, ctrl: false, ...rest };
}

/** The character with this number, if it is one that can be typed. */
function typable(codePoint: number): string {
  const character = codePoint > 0 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "";
  return /[\p{Cc}\p{Cs}\p{Co}]/u.test(character) ? "" : character;
}

function nameOf(codePoint: number): string {
  const character = typable(codePoint);
  return KEYS_BY_CODE_POINT.get(codePoint) ?? (character && keyOfCharacter(character).name);
}

/** The key that sent a plain character. */
export function parseCharacter(character: string): KeyEvent {
  const codePoint = character.codePointAt(0) ?? 0;
  if (codePoint === 0) return key("SPACE", { ctrl: true });
  if (codePoint < 0x20 && !KEYS_BY_CODE_POINT.has(codePoint)) return key(nameOf(codePoint + 0x40), { ctrl: true });
  return key(nameOf(codePoint), { text: typable(codePoint), shift: keyOfCharacter(character).shift });
}

/** The key that sent a CSI or SS3 sequence (given without its ESC), if it was a key. */
export function parseSequence(sequence: string): KeyEvent | undefined {
  if (sequence === "[Z") return key("TAB", { shift: true });
  // The Linux console's first five function keys.
  if (/^\[\[[A-E]$/.test(sequence)) return key(`F${sequence.charCodeAt(2) - 0x40}`);
  const match = /^[[O]([\d:;]*)([A-Z~u])$/.exec(sequence);
  if (!match) return undefined;

  const [, parameters, final] = match;
  const [[number, shifted, onUsLayout], [modifiers, action] = [], typed = []] = parameters
    .split(";")
    .map((parameter) => parameter.split(":").map(Number));
  const held = (modifiers || 1) - 1;
  const state = {
    action: ACTIONS[action - 1] ?? "press",
    shift: (held & SHIFT) !== 0,
    alt: (held & ALT) !== 0,
    ctrl: (held & CTRL) !== 0,
  };
  if (final === "~" && number === MODIFIED_CHARACTER) return key(nameOf(typed[0]), state);
  if (final !== "u") {
    const name = final === "~" ? KEYS_BY_NUMBER.get(number) : KEYS_BY_LETTER[final];
    return name === undefined ? undefined : key(name, state);
  }
  const implied = state.alt || state.ctrl ? "" : typable(state.shift && shifted ? shifted : number);
  const text = state.action === "release" ? "" : typed.map(typable).join("") || implied;
  return key(nameOf(number) || nameOf(onUsLayout), { ...state, text });
}
