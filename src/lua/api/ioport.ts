import { UserError } from "../../common/errors.ts";
import type { InputField, InputPort } from "../../emu/inputs.ts";
import type { Session } from "../../host/session/session.ts";
import type { KeySequence } from "../../terminal/input/sequence.ts";
import { defineClass, field as property } from "../engine/binding.ts";
import { companion, sessionOf } from "../host.ts";
import { assignmentsOf } from "../input/assignments.ts";
import { pressesOf } from "../input/presses.ts";
import { TYPES, type TypeEntry, typeEntry, typeNumber, typeOfToken } from "../input/types.ts";
import { constants, oneOf } from "./common.ts";
import { isHeld, type Sequence } from "./input.ts";

const SEQUENCE_TYPES = ["standard", "increment", "decrement"];
const CLASSES: Readonly<Record<string, string | undefined>> = {
  KEYBOARD: "keyboard",
  CONFIG: "config",
  DIPSWITCH: "dipswitch",
};

/** The other two sequences are an analog input's, and so are empty. */
function sequenceOf(keys: KeySequence, kind: unknown = "standard"): Sequence {
  return { keys: oneOf(String(kind), SEQUENCE_TYPES) === "standard" ? keys : [] };
}

function keysFrom(kind: unknown, sequence: unknown): KeySequence {
  if (oneOf(String(kind), SEQUENCE_TYPES) !== "standard") throw new UserError("no input here is analog");
  const keys = (sequence as Partial<Sequence> | undefined)?.keys;
  if (!Array.isArray(keys)) throw new UserError("the last argument must be an input_seq");
  return keys;
}

/** Takes an entry, or a type's number and perhaps a player, from the front of some arguments. */
function takeType([type, ...rest]: unknown[]): [TypeEntry, ...unknown[]] {
  if (TYPES.includes(type as TypeEntry)) return [type as TypeEntry, ...rest];
  if (typeof type !== "number") throw new UserError("the input type must be an integer or an input_type_entry");
  const player = typeof rest[0] === "string" ? undefined : rest.shift();
  return [typeEntry(type, Number(player ?? 0)), ...rest];
}

const isController = ({ type }: InputField): boolean => /^(JOYSTICK_|BUTTON|START$|SELECT)/.test(type);
const isDirection = ({ type }: InputField): boolean => type.startsWith("JOYSTICK_");
const activeFields = ({ fields }: InputPort): InputField[] => fields.filter(({ type }) => type !== "UNUSED");
const presses = ({ port }: InputField) => pressesOf(sessionOf(port.device));
const assignments = ({ port }: InputField) => assignmentsOf(sessionOf(port.device));

/** Where a driver of MAME's names a player's button, it writes `%p` for the player. */
function defaultName(field: InputField): string {
  const { name, player } = field;
  return name === typeEntry(typeNumber(field), player).name ? name : name.replace(`P${player + 1} `, "%p ");
}

/** The name that a script has given a field. */
const liveOf = companion((_: InputField) => ({ name: "" }));
const nameOf = (field: InputField): string => liveOf(field).name || field.name;

function fieldsByName(port: InputPort): Map<string, InputField> {
  const names = (field: InputField): string[] => [nameOf(field), defaultName(field)];
  return new Map(activeFields(port).flatMap((field) => names(field).map((name) => [name, field] as const)));
}

/** The characters that a key types with the first shift key (1), the second (2), both or neither. */
function charactersOf(field: InputField, shift: number): string[] {
  const strokes = [...field.port.device.machine.keyboard.bindings].filter(([, each]) => each.length === 1);
  const shifts = [...new Set(strokes.flatMap(([, [stroke]]) => stroke.slice(0, -1)))];
  const stateOf = (stroke: readonly InputField[]): number =>
    stroke.slice(0, -1).reduce((state, key) => state | (1 << shifts.indexOf(key)), 0);
  return strokes.filter(([, [stroke]]) => stroke.at(-1) === field && stateOf(stroke) === shift).map(([text]) => text);
}

const MANAGER = defineClass<Session>(
  { name: "ioport_manager", summary: "`machine.ioport`. A type is a number and a player from 0, or an entry." },
  {
    "count_players(): integer": ({ machine }) =>
      Math.max(0, ...machine.inputs.fields.filter(isController).map(({ player }) => player + 1)),
    "type_pressed(type: integer|input_type_entry, player?: integer): boolean": (session, ...args: unknown[]) =>
      isHeld(session, assignmentsOf(session).ofType(takeType(args)[0])),
    "type_name(type: integer, player?: integer): string": (_, type: number, player?: number) =>
      typeEntry(type, player).name,
    "type_group(type: integer, player?: integer): integer": (_, type: number, player?: number) =>
      typeEntry(type, player).group,
    "type_seq(type: integer|input_type_entry, player?: integer|string, seqtype?: string): input_seq": (
      session,
      ...args: unknown[]
    ) => {
      const [entry, kind] = takeType(args);
      return sequenceOf(assignmentsOf(session).ofType(entry), kind);
    },
    "set_type_seq(type: integer|input_type_entry, player: integer|string, seqtype: string|input_seq, seq?: input_seq)":
      (session, ...args: unknown[]) => {
        const [entry, kind, sequence] = takeType(args);
        assignmentsOf(session).assignType(entry, keysFrom(kind, sequence));
      },
    "token_to_input_type(token: string): integer, integer": (_, token: string) => {
      const { type, player } = typeOfToken(token);
      return [type, player];
    },
    "input_type_to_token(type: integer, player?: integer): string": (_, type: number, player?: number) =>
      typeEntry(type, player).token,
    "types: container<integer, input_type_entry> -- Those of the machines and menus that vblank has.": () => TYPES,
    "ports: container<string, ioport_port>": ({ machine }) => machine.inputs.ports,
  },
);

const PORT = defineClass<InputPort>(
  { name: "ioport_port", summary: "Fields that the hardware reads together." },
  {
    "read(): integer -- What the machine sees, which changes only between frames.": (port) =>
      pressesOf(sessionOf(port.device)).read(port) >>> 0,
    "write(value: integer, mask: integer) -- Does nothing, as no port has output fields.": () => {},
    "field(mask: integer): ioport_field?": ({ fields }, mask: number) => fields.find((each) => each.mask & mask),
    "device: device": ({ device }) => device,
    "tag: string": ({ tag }) => tag,
    "active: integer": (port) => activeFields(port).reduce((bits, { mask }) => bits | mask, 0) >>> 0,
    "live: ioport_port_live": (port) => port,
    "fields: table<string, ioport_field> -- By `name` and by `default_name`, as in MAME.": fieldsByName,
  },
);

const FIELD = defineClass<InputField>(
  { name: "ioport_field", summary: "A button, a key or a switch." },
  {
    "set_value(value?: integer|boolean)": (field, value: unknown = 0) =>
      presses(field).hold(field, Number(value) !== 0),
    "clear_value()": (field) => presses(field).hold(field, false),
    "input_seq(seqtype: string): input_seq": (field, kind: string) => sequenceOf(assignments(field).of(field), kind),
    "set_input_seq(seqtype: string, seq: input_seq)": (field, kind: string, sequence: Sequence) =>
      assignments(field).assign(field, keysFrom(kind, sequence)),
    "default_input_seq(seqtype: string): input_seq": (field, kind: string) =>
      sequenceOf(assignments(field).defaultOf(field), kind),
    "set_default_input_seq(seqtype: string, seq: input_seq)": (field, kind: string, sequence: Sequence) =>
      assignments(field).assignDefault(field, keysFrom(kind, sequence)),
    "keyboard_codes(shift: integer): string[]": charactersOf,
    "device: device": ({ port }) => port.device,
    "port: ioport_port": ({ port }) => port,
    "live: ioport_field_live": liveOf,
    "type: integer": typeNumber,
    "name: string": nameOf,
    "default_name: string": defaultName,
    "player: integer": ({ player }) => player,
    "mask: integer": ({ mask }) => mask,
    "defvalue: integer": ({ defaultValue }) => defaultValue,
    ...constants(undefined, { type: "integer?", names: "minvalue maxvalue sensitivity" }),
    "way: integer -- 8 for every joystick: vblank passes diagonals on.": (field) => (isDirection(field) ? 8 : 0),
    "type_class: string": (field) => CLASSES[field.type] ?? (isController(field) ? "controller" : "misc"),
    "is_digital_joystick: boolean": isDirection,
    "enabled: boolean": () => true,
    ...constants(false, {
      type: "boolean",
      names: "is_analog optional cocktail toggle rotated analog_reverse analog_reset analog_wraps analog_invert",
    }),
    "impulse: integer": () => 0,
    "crosshair_scale: number": () => 1,
    "crosshair_offset: number": () => 0,
    "user_value: integer": {
      get: ({ setting, options }) => (options.settings ? setting : 0),
      set(field, value: number): void {
        if (field.options.settings) field.setting = value & field.mask;
      },
    },
    "settings: table<integer, string>": ({ options }) =>
      new Map(options.settings?.map(([name, value]) => [value, name])),
  },
);

/** The machine's buttons and switches. None of them is analog. */
export const IOPORTS = [
  MANAGER,
  PORT,
  FIELD,
  defineClass<InputPort>({ name: "ioport_port_live", summary: "It has no members, as in MAME." }, {}),
  defineClass<{ name: string }>(
    { name: "ioport_field_live", summary: "What a script can change about a field." },
    { "name: string -- Replaces the field's `name` for scripts.": property((live: { name: string }) => live, "name") },
  ),
  defineClass<TypeEntry>(
    { name: "input_type_entry", summary: "A type of input for one player." },
    {
      "type: integer": ({ type }) => type,
      "group: integer": ({ group }) => group,
      "player: integer": ({ player }) => player,
      "token: string": ({ token }) => token,
      "name: string": ({ name }) => name,
      "is_analog: boolean": () => false,
    },
  ),
];
