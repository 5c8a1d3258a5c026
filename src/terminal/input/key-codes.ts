/** From the numbers and characters that terminals send to MAME's names for keys, less their `KEYCODE_`. */

const words = (list: string): string[] => list.split(" ");
const numbered = (first: number, names: string): [number, string][] => words(names).map((name, i) => [first + i, name]);

const UNSHIFTED = "`-=[]\\;',./ 1234567890";
const SHIFTED = '~_+{}|:"<>? !@#$%^&*()';
const SYMBOL_KEYS = words(
  "TILDE MINUS EQUALS OPENBRACE CLOSEBRACE BACKSLASH COLON QUOTE COMMA STOP SLASH SPACE 1 2 3 4 5 6 7 8 9 0",
);

/** The key that types a character on a US keyboard. Its name is empty if there is none. */
export function keyOfCharacter(character: string): { name: string; shift: boolean } {
  if (/^[A-Za-z]$/.test(character)) return { name: character.toUpperCase(), shift: character < "a" };
  if (UNSHIFTED.includes(character)) return { name: SYMBOL_KEYS[UNSHIFTED.indexOf(character)], shift: false };
  if (SHIFTED.includes(character)) return { name: SYMBOL_KEYS[SHIFTED.indexOf(character)], shift: true };
  return { name: "", shift: false };
}

/** Keys that send a control character, and those that the kitty protocol numbers in the private use area. */
export const KEYS_BY_CODE_POINT: ReadonlyMap<number, string> = new Map([
  ...numbered(8, "BACKSPACE TAB ENTER"),
  [13, "ENTER"],
  [27, "ESC"],
  [127, "BACKSPACE"],
  ...numbered(57358, "CAPSLOCK SCRLOCK NUMLOCK PRTSCR PAUSE MENU"),
  ...numbered(57376, "F13 F14 F15 F16 F17 F18 F19 F20"),
  ...numbered(57399, "0_PAD 1_PAD 2_PAD 3_PAD 4_PAD 5_PAD 6_PAD 7_PAD 8_PAD 9_PAD DEL_PAD SLASH_PAD ASTERISK"),
  ...numbered(57412, "MINUS_PAD PLUS_PAD ENTER_PAD EQUALS_PAD COMMA_PAD"),
  // The keypad with Num Lock off.
  ...numbered(57417, "4_PAD 6_PAD 8_PAD 2_PAD 9_PAD 3_PAD 7_PAD 1_PAD 0_PAD DEL_PAD 5_PAD"),
  ...numbered(57441, "LSHIFT LCONTROL LALT LWIN"),
  ...numbered(57447, "RSHIFT RCONTROL RALT RWIN"),
]);

/** Keys sent as `CSI number ~`. */
export const KEYS_BY_NUMBER: ReadonlyMap<number, string> = new Map([
  ...numbered(1, "HOME INSERT DEL END PGUP PGDN HOME END"),
  ...numbered(11, "F1 F2 F3 F4 F5"),
  ...numbered(17, "F6 F7 F8 F9 F10"),
  ...numbered(23, "F11 F12"),
  [29, "MENU"],
]);

/** Keys sent as `CSI letter` or `SS3 letter`. */
export const KEYS_BY_LETTER: Readonly<Record<string, string | undefined>> = {
  A: "UP",
  B: "DOWN",
  C: "RIGHT",
  D: "LEFT",
  E: "5_PAD",
  F: "END",
  H: "HOME",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};
