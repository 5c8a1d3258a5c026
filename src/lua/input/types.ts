/** MAME's numbers, tokens and names for the kinds of input that the machines and the menu here have. */
import type { InputField, InputType } from "../../emu/inputs.ts";

const PLAYERS = 10;
/** Groups 1 to 10 are the players'. */
const Group = { UI: 0, OTHER: 11, NONE: 13 } as const;
/** The type of a token that means nothing. */
const UNKNOWN = 3;

/** A type for one player. */
export interface TypeEntry {
  type: number;
  player: number;
  group: number;
  /** `P1_BUTTON1`. */
  token: string;
  /** The token without its player. */
  kind: string;
  name: string;
}

type Row = readonly [type: number, kind: string, name: string];

/** Rows with consecutive numbers, from `KIND Name,KIND Name`. */
const rows = (first: number, list: string): Row[] =>
  list.split(",").map((row, i) => [first + i, row.slice(0, row.indexOf(" ")), row.slice(row.indexOf(" ") + 1)]);
const numbered = (count: number, row: (number: number) => string): string =>
  Array.from({ length: count }, (_, i) => row(i + 1)).join();

const PER_PLAYER = [
  ...rows(51, "JOYSTICK_UP Up,JOYSTICK_DOWN Down,JOYSTICK_LEFT Left,JOYSTICK_RIGHT Right"),
  ...rows(
    64,
    numbered(16, (n) => `BUTTON${n} Button ${n}`),
  ),
  ...rows(46, "START Start,SELECT Select"),
];
const SHARED = [
  ...rows(
    7,
    numbered(8, (n) => `START${n} ${n} Player${n > 1 ? "s" : ""} Start`),
  ),
  ...rows(
    17,
    numbered(12, (n) => `COIN${n} Coin ${n}`),
  ),
  ...rows(
    30,
    numbered(4, (n) => `SERVICE${n} Service ${n}`),
  ),
  ...rows(40, "SERVICE Service,TILT Tilt"),
  ...rows(48, "KEYPAD Keypad,KEYBOARD Keyboard"),
];
const UI = [
  ...rows(174, "UI_CONFIGURE Config Menu"),
  ...rows(177, "UI_PAUSE Pause,UI_PAUSE_SINGLE Pause - Single Step,UI_REWIND_SINGLE Rewind - Single Step"),
  ...rows(180, "UI_RESET_MACHINE Reset Machine,UI_SOFT_RESET Soft Reset"),
  ...rows(185, "UI_THROTTLE Throttle,UI_FAST_FORWARD Fast Forward"),
  ...rows(188, "UI_SNAPSHOT Save Snapshot"),
  ...rows(192, "UI_UP UI Up,UI_DOWN UI Down,UI_LEFT UI Left,UI_RIGHT UI Right,UI_HOME UI Home,UI_END UI End"),
  ...rows(198, "UI_PAGE_UP UI Page Up,UI_PAGE_DOWN UI Page Down"),
  ...rows(202, "UI_SELECT UI Select,UI_CANCEL UI Cancel"),
  ...rows(205, "UI_CLEAR UI Clear"),
  ...rows(209, "UI_PREV_GROUP UI Previous Group,UI_NEXT_GROUP UI Next Group"),
  ...rows(216, "UI_SAVE_STATE Save State,UI_LOAD_STATE Load State"),
];
const NAMELESS = [
  ...rows(1, "UNUSED ???"),
  ...rows(UNKNOWN, "UNKNOWN ???"),
  ...rows(5, "DIPSWITCH ???,CONFIG ???"),
  ...rows(241, "OTHER ???"),
];
/** Later releases of MAME have these tokens too. */
const SYNONYMS: Readonly<Record<string, string | undefined>> = { UI_MENU: "UI_CONFIGURE", UI_BACK: "UI_CANCEL" };

const inGroup = (group: number, list: readonly Row[]): TypeEntry[] =>
  list.map(([type, kind, name]) => ({ type, player: 0, group, token: kind, kind, name }));

/** Every type, for every player that can have it. */
export const TYPES: readonly TypeEntry[] = [
  ...Array.from({ length: PLAYERS }, (_, player) =>
    inGroup(player + 1, PER_PLAYER).map((entry) => {
      const prefix = `P${player + 1}`;
      return { ...entry, player, token: `${prefix}_${entry.kind}`, name: `${prefix} ${entry.name}` };
    }),
  ).flat(),
  ...inGroup(Group.OTHER, SHARED),
  ...inGroup(Group.UI, UI),
  ...inGroup(Group.NONE, NAMELESS),
];

/** A type that is not listed gets an entry that says so, as in MAME. */
export function typeEntry(type: number, player = 0): TypeEntry {
  const listed = TYPES.find((entry) => entry.type === type && entry.player === player);
  return (
    listed ?? { type, player, group: Group.NONE, token: `TYPE_OTHER(${type},${player})`, kind: "OTHER", name: "???" }
  );
}

/** The entry that a token names. */
export function typeOfToken(token: string): TypeEntry {
  const [, type, player] = /^TYPE_OTHER\((\d+),(\d+)\)$/.exec(token) ?? [];
  if (type) return typeEntry(Number(type), Number(player));
  return TYPES.find((entry) => entry.token === (SYNONYMS[token] ?? token)) ?? typeEntry(UNKNOWN);
}

const NUMBERS = new Map(TYPES.map(({ kind, type }) => [kind as InputType, type]));

/** A field's type number. */
export function typeNumber({ type }: InputField): number {
  return NUMBERS.get(type) ?? UNKNOWN;
}
