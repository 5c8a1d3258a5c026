import type { Session } from "../../../host/session/session.ts";
import { controlsOf } from "../../game/controls.ts";
import { isModifier } from "../../input/default-keys.ts";
import type { KeyEvent } from "../../input/events.ts";
import { alternatives, describeKeys, type KeySequence } from "../../input/sequence.ts";
import { type Binding, bindingsOf } from "../../settings/bindings.ts";
import { saveSettings } from "../../settings/stored.ts";
import { type Item, Page } from "../page.ts";

const HINTS = [
  { key: "Enter", label: "set" },
  { key: "Right", label: "add a key" },
  { key: "Del", label: "default, or none" },
];

function describe(keys: KeySequence): string {
  const ways = alternatives(keys).map(({ down }) => describeKeys(down));
  return ways.join(" or ") || "None";
}

/** What a press binds. A button is one key, which may be Ctrl; a hot key takes the modifiers that are down with it. */
function keysOf({ code, shift, ctrl, alt }: KeyEvent, { hotKey }: Binding): KeySequence {
  if (code === "" || (hotKey && isModifier(code))) return [];
  const modifiers = hotKey ? Object.entries({ LCONTROL: ctrl, LALT: alt, LSHIFT: shift }) : [];
  return [...modifiers.flatMap(([name, down]) => (down ? [`KEYCODE_${name}`] : [])), code];
}

/** The keys of the machine's buttons, and the hot keys. */
export function inputsPage(session: Session): Page {
  const bindings = bindingsOf(controlsOf(session));
  let waiting: Binding | undefined;

  function bind(binding: Binding, keys: KeySequence): void {
    binding.set(keys);
    saveSettings(session);
  }

  function warnOfSharing(binding: Binding, keys: KeySequence): void {
    const others = bindings.filter(
      (other) => other !== binding && alternatives(other.get()).some(({ down }) => `${down}` === `${keys}`),
    );
    if (others.length > 0) session.say(`${describe(keys)} is also ${others.map(({ name }) => name).join(", ")}`);
  }

  function askForKey(binding: Binding, { keeping }: { keeping: KeySequence }): void {
    waiting = binding;
    page.grab = (event) => {
      const keys = keysOf(event, binding);
      if (event.action !== "press" || keys.length === 0) return;
      if (event.code === "KEYCODE_TAB") return session.say("Tab is the menu's key");
      if (event.code !== "KEYCODE_ESC") {
        warnOfSharing(binding, keys);
        bind(binding, keeping.length > 0 ? [...keeping, "OR", ...keys] : keys);
      }
      waiting = page.grab = undefined;
      page.refresh();
    };
  }

  function row(binding: Binding): Item {
    const changed = `${binding.get()}` !== `${binding.usual}`;
    return {
      label: binding.name,
      value: binding === waiting ? "Press a key, or Esc" : describe(binding.get()),
      marked: changed,
      on: {
        select: () => askForKey(binding, { keeping: [] }),
        right: () => askForKey(binding, { keeping: binding.get() }),
        clear: () => bind(binding, changed ? binding.usual : []),
      },
    };
  }

  const page: Page = new Page({
    title: "Input Settings",
    hints: HINTS,
    items: () => [
      ...bindings.filter(({ hotKey }) => !hotKey).map(row),
      { label: "Hot keys", kind: "heading" },
      ...bindings.filter(({ hotKey }) => hotKey).map(row),
    ],
  });
  return page;
}
