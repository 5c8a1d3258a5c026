/** The host's input: codes, sequences and pollers. A terminal has one keyboard and nothing else. */
import type { Session } from "../../host/session/session.ts";
import { controlsOf } from "../../terminal/game/controls.ts";
import { isPressed, type KeySequence } from "../../terminal/input/sequence.ts";
import { defineClass, defineLibrary } from "../engine/binding.ts";
import { companion } from "../host.ts";
import {
  cleanSequence,
  codeOfToken,
  DEFAULT,
  isValidSequence,
  KEYS,
  nameOfCode,
  nameOfSequence,
  sequenceOfTokens,
  tokenOfCode,
} from "../input/codes.ts";
import { CodePoller, SequencePoller } from "../input/pollers.ts";
import { keyed } from "./common.ts";

/** The object behind `input_seq`. */
export interface Sequence {
  keys: KeySequence;
}

/** Whether a sequence is pressed now. */
export function isHeld(session: Session, keys: KeySequence): boolean {
  return isPressed(keys, controlsOf(session).keys.isDown);
}

const isDown = (session: Session, code: string): boolean => controlsOf(session).keys.isDown(code);
const reportedOf = companion((_: Session) => new Set<string>());

function pressedOnce(session: Session, code: string): boolean {
  const reported = reportedOf(session);
  const fresh = !reported.delete(code);
  if (!isDown(session, code)) return false;
  reported.add(code);
  return fresh;
}

const keyPoller = (session: Session): CodePoller => new CodePoller(controlsOf(session).keys);

interface DeviceClass {
  name: string;
  devices: Session[];
}

interface Item {
  session: Session;
  code: string;
}

const classesOf = companion((session: Session) =>
  keyed(
    ["keyboard", "mouse", "lightgun", "joystick"].map(
      (name): DeviceClass => ({ name, devices: name === "keyboard" ? [session] : [] }),
    ),
    ({ name }) => name,
  ),
);

const MANAGER = defineClass<Session>(
  { name: "input_manager", summary: "`machine.input`: the host's keys. A key that is a hot key never shows as down." },
  {
    "code_value(code: input_code): integer": (session, code: string) => Number(isDown(session, code)),
    "code_pressed(code: input_code): boolean": isDown,
    "code_pressed_once(code: input_code): boolean": pressedOnce,
    "code_name(code: input_code): string": (_, code: string) => nameOfCode(code),
    "code_to_token(code: input_code): string": (_, code: string) => tokenOfCode(code),
    "code_from_token(token: string): input_code": (_, token: string) => codeOfToken(token),
    "seq_pressed(seq: input_seq): boolean": (session, { keys }: Sequence) => isHeld(session, keys),
    "seq_clean(seq: input_seq): input_seq": (_, { keys }: Sequence) => ({ keys: cleanSequence(keys) }),
    "seq_name(seq: input_seq): string": (_, { keys }: Sequence) => nameOfSequence(keys),
    "seq_to_tokens(seq: input_seq): string": (_, { keys }: Sequence) => keys.map(tokenOfCode).join(" "),
    "seq_from_tokens(tokens: string): input_seq": (_, tokens: string) => ({ keys: sequenceOfTokens(tokens) }),
    "axis_code_poller(): input_code_poller -- Finds nothing, as there are no axes.": () => new CodePoller(),
    "switch_code_poller(): input_code_poller": keyPoller,
    "keyboard_code_poller(): input_code_poller": keyPoller,
    "axis_sequence_poller(): input_sequence_poller": (session) => new SequencePoller(keyPoller(session)),
    "switch_sequence_poller(): input_sequence_poller": (session) => new SequencePoller(keyPoller(session)),
    "device_classes: table<string, input_class>": classesOf,
  },
);

/** The classes behind `machine.input`. */
export const INPUT = [
  MANAGER,
  defineClass<string>({ name: "input_code", summary: "One key. Codes can be compared with `==`." }, {}),
  defineClass<Sequence>(
    { name: "input_seq", summary: "Keys joined by `OR` and `NOT`." },
    {
      "reset()": (sequence) => Object.assign(sequence, { keys: [] }),
      "set_default()": (sequence) => Object.assign(sequence, { keys: [DEFAULT] }),
      "empty: boolean": ({ keys }) => keys.length === 0,
      "length: integer": ({ keys }) => keys.length,
      "is_valid: boolean": ({ keys }) => isValidSequence(keys),
      "is_default: boolean": ({ keys }) => keys[0] === DEFAULT,
      "__eq(other: any): boolean": ({ keys }, other?: Partial<Sequence>) => Bun.deepEquals(keys, other?.keys),
    },
  ),
  defineLibrary(
    { name: "emu", summary: "" },
    { "input_seq(original?: input_seq): input_seq": (_, original?: Sequence) => ({ keys: original?.keys ?? [] }) },
  ),
  defineClass<CodePoller>(
    { name: "input_code_poller", summary: "Reports each key as it goes down." },
    { "reset()": (poller) => poller.reset(), "poll(): input_code": (poller) => poller.poll() },
  ),
  defineClass<SequencePoller>(
    { name: "input_sequence_poller", summary: "Collects keys until the user pauses." },
    {
      "start(seq?: input_seq)": (poller, first?: Sequence) => poller.start(first?.keys),
      "poll(): boolean": (poller) => poller.poll(performance.now()),
      "sequence: input_seq": ({ sequence }) => ({ keys: [...sequence] }),
      "valid: boolean": ({ valid }) => valid,
      "modified: boolean": ({ modified }) => modified,
    },
  ),
  defineClass<DeviceClass>(
    { name: "input_class", summary: "A kind of host device. Only `keyboard` has one." },
    {
      "name: string": ({ name }) => name,
      "enabled: boolean": ({ devices }) => devices.length > 0,
      "multi: boolean": () => false,
      "devices: input_device[]": ({ devices }) => devices,
    },
  ),
  defineClass<Session>(
    { name: "input_device", summary: "The terminal's keyboard." },
    {
      "name: string": () => "System keyboard",
      "id: string": () => "System keyboard",
      "devindex: integer": () => 0,
      "items: input_device_item[]": companion((session: Session) => KEYS.map((code): Item => ({ session, code }))),
    },
  ),
  defineClass<Item>(
    { name: "input_device_item", summary: "One of its keys." },
    {
      "name: string": ({ code }) => nameOfCode(code),
      "code: input_code": ({ code }) => code,
      "token: string": ({ code }) => tokenOfCode(code).replace("KEYCODE_", ""),
      "current: integer": ({ session, code }) => Number(isDown(session, code)),
    },
  ),
];
