import { hex } from "../../common/text.ts";
import type { Machine } from "../../emu/machine.ts";
import type { Session } from "../../host/session/session.ts";
import { defineClass, field } from "../engine/binding.ts";
import { unavailable } from "./common.ts";

function dump({ keyboard, root }: Machine): string {
  if (!keyboard.canPost) return "";
  const lines = [...keyboard.bindings].map(([character, strokes]) => {
    const shown = /\p{C}/u.test(character) ? "" : character;
    const keys = strokes.map((stroke) => stroke.map(({ name }) => `'${name}'`).join(", ")).join(" then ");
    return `${`${hex(character.codePointAt(0) ?? 0, 8)} (${shown})`.padEnd(24)}${keys}\n`;
  });
  return `${root.info.type}(:) - keyboard ${keyboard.enabled ? "enabled" : "disabled"}\n${lines.join("")}`;
}

/** Typing on a machine's keyboard. */
export const KEYBOARD = [
  defineClass<Session>(
    { name: "natural_keyboard", summary: "`machine.natkeyboard`: types text by pressing the machine's keys." },
    {
      "post(text: string)": ({ machine }, text: string) => machine.keyboard.post(text),
      "post_coded(text: string)": ({ machine }, text: string) => machine.keyboard.postCoded(text),
      "paste() -- Raises an error.": unavailable("a terminal does not let vblank read the clipboard: paste into it"),
      "dump(): string": ({ machine }) => dump(machine),
      "empty: boolean": ({ machine }) => !machine.keyboard.isPosting,
      "full: boolean": ({ machine }) => machine.keyboard.isFull,
      "can_post: boolean": ({ machine }) => machine.keyboard.canPost,
      "is_posting: boolean": ({ machine }) => machine.keyboard.isPosting,
      "in_use: boolean": {
        ...field(({ machine }: Session) => machine.keyboard, "inUse"),
        get: ({ machine }) => machine.keyboard.canPost && machine.keyboard.inUse,
      },
      "keyboards: container<string, keyboard_input_device>": ({ machine }) =>
        new Map(machine.keyboard.canPost ? [[machine.root.tag, machine]] : []),
    },
  ),
  defineClass<Machine>(
    { name: "keyboard_input_device", summary: "A machine's keyboard." },
    {
      "device: device": ({ root }) => root,
      "tag: string": ({ root }) => root.tag,
      "basetag: string": ({ root }) => root.info.tag,
      "name: string": ({ root }) => root.info.name,
      "shortname: string": ({ root }) => root.info.type,
      "is_keypad: boolean": () => false,
      "enabled: boolean": field(({ keyboard }: Machine) => keyboard, "enabled"),
    },
  ),
];
