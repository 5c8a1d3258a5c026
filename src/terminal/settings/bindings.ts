/** Everything that a user can give keys to, in one form. */
import { hex } from "../../common/text.ts";
import type { InputField } from "../../emu/inputs.ts";
import type { Controls } from "../game/controls.ts";
import { usualHotKeys } from "../game/hot-keys.ts";
import { defaultBindings } from "../input/default-keys.ts";
import type { KeySequence } from "../input/sequence.ts";

const NOT_BUTTONS = ["DIPSWITCH", "CONFIG", "UNUSED"];

/** A button of the machine, or a hot key. */
export interface Binding {
  /** Its name in the settings file. */
  id: string;
  name: string;
  hotKey: boolean;
  usual: KeySequence;
  get(): KeySequence;
  set(keys: KeySequence): void;
}

/** A field's name in the settings file. Its own name will not do, as two fields may share that. */
export function idOf({ port, mask }: InputField): string {
  return `${port.tag}/${hex(mask, 2)}`;
}

/** The buttons by player, then the hot keys. */
export function bindingsOf({ bindings, hotKeys }: Controls): Binding[] {
  const buttons = [...defaultBindings([...bindings.keys()])]
    .filter(([{ type }]) => !NOT_BUTTONS.includes(type))
    .sort(([a], [b]) => a.player - b.player);
  return [
    ...buttons.map(([field, usual]) => ({
      ...{ id: idOf(field), name: field.name, hotKey: false, usual },
      get: () => bindings.get(field) ?? [],
      set: (keys: KeySequence) => bindings.set(field, keys),
    })),
    ...hotKeys.flatMap((hotKey) => {
      const usual = usualHotKeys(hotKey.id);
      const set = (keys: KeySequence): void => {
        hotKey.keys = keys;
      };
      return usual
        ? [{ id: hotKey.id, name: hotKey.description, hotKey: true, usual, get: () => hotKey.keys, set }]
        : [];
    }),
  ];
}
