/** From the host's keys to a machine's buttons and to hot keys. Scripts and menus can look and rebind. */
import type { InputField } from "../../emu/inputs.ts";
import { KEY_CHARACTERS } from "../../emu/natural-keyboard.ts";
import type { Session } from "../../host/session/session.ts";
import { defaultBindings } from "../input/default-keys.ts";
import type { KeyEvent } from "../input/events.ts";
import { HeldKeys } from "../input/held-keys.ts";
import { alternatives, isPressed, type KeySequence } from "../input/sequence.ts";
import { defaultHotKeys, type HotKey } from "./hot-keys.ts";

const OPPOSITES: Readonly<Record<string, string | undefined>> = {
  JOYSTICK_UP: "JOYSTICK_DOWN",
  JOYSTICK_DOWN: "JOYSTICK_UP",
  JOYSTICK_LEFT: "JOYSTICK_RIGHT",
  JOYSTICK_RIGHT: "JOYSTICK_LEFT",
};
const CHARACTER_KEY = /^KEYCODE_(.|TILDE|MINUS|EQUALS|(OPEN|CLOSE)BRACE|(BACK)?SLASH|COLON|QUOTE|COMMA|STOP)$/;

const all = new WeakMap<Session, Controls>();

/** A session's controls. They exist without a terminal too, and then no key is ever down. */
export function controlsOf(session: Session): Controls {
  const controls = all.get(session) ?? new Controls(session);
  all.set(session, controls);
  return controls;
}

/** What `controlsOf` gives. */
export class Controls {
  readonly keys: HeldKeys;
  /** Each field's keys. Setting an entry rebinds it. */
  readonly bindings: Map<InputField, KeySequence>;
  /** In the status line's order. Other front ends add theirs. */
  readonly hotKeys: HotKey[];
  /** A script can switch the hot keys off. */
  hotKeysOn = true;
  /** A script can have the speed shown even when it is right. */
  showsSpeed = false;
  /** What the keys were holding at the last `apply`. Only changes are passed on, as others press buttons too. */
  private readonly held = new Set<InputField | HotKey>();

  constructor(private readonly session: Session) {
    this.bindings = defaultBindings(session.machine.inputs.fields);
    this.hotKeys = defaultHotKeys(session);
    this.keys = new HeldKeys({
      directionMs: 1000 * session.options.number("key_hold"),
      opposites: (code) => this.opposites(code),
    });
  }

  /** Whether the machine's own keyboard needs this key, which then cannot be a hot key without Ctrl. */
  isForTyping(code: string): boolean {
    const { keyboard } = this.session.machine;
    return keyboard.canPost && (CHARACTER_KEY.test(code) || keyboard.bindings.has(characterOf(code)));
  }

  /** The hot key that a key press sets off, if any. */
  hotKeyFor({ code, shift, ctrl, alt }: KeyEvent): HotKey | undefined {
    if (!this.hotKeysOn || (!ctrl && this.isForTyping(code))) return undefined;
    const modifiers = [shift && "SHIFT", ctrl && "CONTROL", alt && "ALT"].filter(Boolean);
    const down = [code, ...modifiers.flatMap((name) => [`KEYCODE_L${name}`, `KEYCODE_R${name}`])];
    // Where Ctrl is seen as a key it is player 1's button, and a letter pressed with it may be player 2's.
    if (this.keys.releases && this.fieldsOn(code).some(({ type }) => type !== "KEYBOARD")) return undefined;
    return this.hotKeys.find(({ keys }) => keys.includes(code) && isPressed(keys, (key) => down.includes(key)));
  }

  /** Takes a key that is no hot key, or one that is held: as typing, or as a key going down or up. */
  handle(event: KeyEvent): void {
    const { keyboard } = this.session.machine;
    const typing = keyboard.canPost && keyboard.inUse;
    const repeatsTooFast = event.action === "repeat" && keyboard.isPosting;
    if (typing && event.action !== "release" && !repeatsTooFast && !event.ctrl && !event.alt) {
      keyboard.post(event.text || characterOf(event.code));
    }
    this.keys.handle(event, performance.now());
  }

  /** Before a frame: presses and releases the fields and the held hot keys. */
  apply(): void {
    const { keys, session } = this;
    const { canPost, inUse } = session.machine.keyboard;
    keys.poll(performance.now());
    if (keys.codes.length === 0 && this.held.size === 0) return;
    for (const [field, sequence] of this.bindings) {
      const down = !(field.type === "KEYBOARD" && canPost && inUse) && isPressed(sequence, keys.isDown);
      if (this.changes(field, down)) field.pressed = down;
    }
    for (const hotKey of this.hotKeys) {
      const down = this.hotKeysOn && isPressed(hotKey.keys, keys.isDown);
      if (this.changes(hotKey, down)) hotKey.hold?.(session, down);
    }
  }

  private changes(control: InputField | HotKey, down: boolean): boolean {
    if (down === this.held.has(control)) return false;
    if (down) this.held.add(control);
    else this.held.delete(control);
    return true;
  }

  private fieldsOn(code: string): InputField[] {
    return [...this.bindings].filter(([, keys]) => keys.includes(code)).map(([field]) => field);
  }

  private opposites(code: string): string[] | undefined {
    const direction = this.fieldsOn(code).find(({ type }) => OPPOSITES[type]);
    if (!direction) return undefined;
    return [...this.bindings]
      .filter(([{ type, player }]) => type === OPPOSITES[direction.type] && player === direction.player)
      .flatMap(([, keys]) => alternatives(keys).flatMap(({ down }) => down));
  }
}

/** The character that the natural keyboard has for a key such as Enter or an arrow. */
function characterOf(code: string): string {
  return KEY_CHARACTERS[code.replace(/^KEYCODE_|_PAD$/g, "")] ?? "";
}
