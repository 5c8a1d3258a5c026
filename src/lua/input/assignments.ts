/** MAME's three levels of keys (a type's, a field's default and a field's own) on top of the terminal's bindings. */
import type { InputField, InputType } from "../../emu/inputs.ts";
import type { Session } from "../../host/session/session.ts";
import { type Controls, controlsOf } from "../../terminal/game/controls.ts";
import type { HotKey } from "../../terminal/game/hot-keys.ts";
import { defaultBindings, defaultKeys } from "../../terminal/input/default-keys.ts";
import { type KeySequence, keySequence } from "../../terminal/input/sequence.ts";
import { companion } from "../host.ts";
import { DEFAULT } from "./codes.ts";
import { type TypeEntry, typeNumber } from "./types.ts";

const MENU_KEYS: Readonly<Record<string, string | undefined>> = {
  ...{ UI_UP: "UP", UI_DOWN: "DOWN", UI_LEFT: "LEFT", UI_RIGHT: "RIGHT", UI_HOME: "HOME", UI_END: "END" },
  ...{ UI_PAGE_UP: "PGUP", UI_PAGE_DOWN: "PGDN", UI_SELECT: "ENTER OR ENTER_PAD", UI_CLEAR: "DEL" },
  ...{ UI_PREV_GROUP: "OPENBRACE", UI_NEXT_GROUP: "CLOSEBRACE", UI_CONFIGURE: "TAB" },
};

/** What `assignmentsOf` gives. */
class Assignments {
  private readonly controls: Controls;
  private readonly defaults: Map<InputField, KeySequence>;
  private readonly general = new Map<string, KeySequence>();

  constructor(session: Session) {
    this.controls = controlsOf(session);
    this.defaults = defaultBindings(session.machine.inputs.fields);
  }

  ofType(entry: TypeEntry): KeySequence {
    const { token, kind, player } = entry;
    const menuKeys = MENU_KEYS[token];
    const chosen = this.hotKeyOf(entry)?.keys ?? this.general.get(token);
    const [field] = this.fieldsOf(entry);
    if (chosen || field) return chosen ?? this.defaultOf(field);
    return menuKeys ? keySequence(menuKeys) : defaultKeys(kind as InputType, player);
  }

  assignType(entry: TypeEntry, keys: KeySequence): void {
    const hotKey = this.hotKeyOf(entry);
    if (hotKey) hotKey.keys = keys;
    this.general.set(entry.token, keys);
    for (const field of this.fieldsOf(entry)) this.assignDefault(field, keys);
  }

  defaultOf(field: InputField): KeySequence {
    return this.defaults.get(field) ?? [];
  }

  /** The field follows, unless it has keys of its own. */
  assignDefault(field: InputField, keys: KeySequence): void {
    if (`${this.of(field)}` === `${this.defaultOf(field)}`) this.assign(field, keys);
    this.defaults.set(field, keys);
  }

  of(field: InputField): KeySequence {
    return this.controls.bindings.get(field) ?? [];
  }

  assign(field: InputField, keys: KeySequence): void {
    this.controls.bindings.set(field, keys[0] === DEFAULT ? this.defaultOf(field) : keys);
  }

  private hotKeyOf({ token }: TypeEntry): HotKey | undefined {
    return this.controls.hotKeys.find(({ id }) => id === (token === "UI_PAUSE_SINGLE" ? "UI_FRAME_ADVANCE" : token));
  }

  /** Those that take their keys from the type. */
  private fieldsOf({ type, player }: TypeEntry): InputField[] {
    const fields = [...this.defaults.keys()];
    return fields.filter((field) => typeNumber(field) === type && field.player === player && !field.options.keys);
  }
}

/** A session's assignments. */
export const assignmentsOf = companion((session: Session) => new Assignments(session));
