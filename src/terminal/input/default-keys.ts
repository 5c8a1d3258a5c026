/** MAME's keys for each type of input. */
import type { InputField, InputType } from "../../emu/inputs.ts";
import { type KeySequence, keySequence } from "./sequence.ts";

const DIRECTIONS = ["JOYSTICK_UP", "JOYSTICK_DOWN", "JOYSTICK_LEFT", "JOYSTICK_RIGHT"];
const PLAYERS = [
  { directions: "UP DOWN LEFT RIGHT", buttons: "LCONTROL LALT SPACE LSHIFT Z X C V B N COMMA STOP SLASH RSHIFT" },
  { directions: "R F D G", buttons: "A S Q W E" },
  { directions: "I K J L", buttons: "RCONTROL RSHIFT ENTER" },
  { directions: "8_PAD 2_PAD 4_PAD 6_PAD", buttons: "0_PAD DEL_PAD ENTER_PAD" },
];
/** By the number after the type, or else by player. */
const NUMBERED: Readonly<Record<string, string | undefined>> = {
  START: "1 2 3 4",
  SELECT: "5 6 7 8",
  COIN: "5 6 7 8",
  SERVICE: "9 0 MINUS EQUALS",
  TILT: "T",
};
/** Stand in for modifiers. A machine with a keyboard needs the letters itself. */
const SPARE_KEYS = { usual: keySequence("Z X C V B N M"), besideKeyboard: keySequence("END HOME") };

/** Whether a key is one that only the kitty keyboard protocol can send by itself. */
export function isModifier(code: string): boolean {
  return /^KEYCODE_[LR](SHIFT|CONTROL|ALT)$/.test(code);
}

/** MAME's default for a type of input and a player, counted from 0. It may be empty. */
export function defaultKeys(type: InputType, player: number): KeySequence {
  if (type === "SERVICE") return keySequence("F2");
  const nth = (list: string | undefined, index: number): KeySequence => keySequence(list?.split(" ")[index] ?? "");
  if (DIRECTIONS.includes(type)) return nth(PLAYERS[player]?.directions, DIRECTIONS.indexOf(type));
  const kind = type.replace(/\d+$/, "");
  const index = kind === type ? player : Number(type.slice(kind.length)) - 1;
  return nth(kind === "BUTTON" ? PLAYERS[player]?.buttons : NUMBERED[kind], index);
}

/** Every field's default keys. A button that has only a modifier also gets the first letter that nothing else uses. */
export function defaultBindings(fields: readonly InputField[]): Map<InputField, KeySequence> {
  const keysOf = ({ options, type, player }: InputField): KeySequence => options.keys ?? defaultKeys(type, player);
  const used = new Set(fields.flatMap(keysOf));
  const hasKeyboard = fields.some(({ type }) => type === "KEYBOARD");
  const spare = SPARE_KEYS[hasKeyboard ? "besideKeyboard" : "usual"].filter((code) => !used.has(code));
  const needy = (field: InputField): boolean => field.type !== "KEYBOARD" && keysOf(field).every(isModifier);
  const inOrder = fields.filter(needy).sort((a, b) => a.player - b.player || a.type.localeCompare(b.type));
  const modifiers = [...new Set(inOrder.flatMap(keysOf))];
  return new Map(
    fields.map((field) => {
      const standIns = needy(field) ? keysOf(field).flatMap((code) => spare[modifiers.indexOf(code)] ?? []) : [];
      return [field, [...standIns, ...keysOf(field)].flatMap((code) => ["OR", code]).slice(1)];
    }),
  );
}
