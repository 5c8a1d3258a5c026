/** The keys that command vblank and not the machine. They are MAME's, with a function key beside each letter. */
import type { Session } from "../../host/session/session.ts";
import { type KeySequence, keySequence } from "../input/sequence.ts";

/** What a hot key can act on. */
export interface HotKeyContext {
  session: Session;
  /** Shows a question in the status line, and hands over the letter or digit that answers it. */
  askSlot(question: string, answer: (slot: string) => void): void;
  showKeys(): void;
}

/** A row of the table. */
export interface HotKey {
  /** MAME's name for the input, where it has one. */
  id: string;
  /** For the list of all keys. */
  description: string;
  /** A word for the status line, which leaves out the keys that have none. */
  hint?: string;
  keys: KeySequence;
  /** Whether holding the key down acts again and again. */
  repeats?: boolean;
  press?(context: HotKeyContext): void;
  /** For a key that acts for as long as it is down. */
  hold?(session: Session, down: boolean): void;
}

const TYPING: HotKey = {
  id: "UI_KEYBOARD_MODE",
  description: "Type text, or hold keys as games need",
  hint: "mode",
  keys: keySequence("F9"),
  press: ({ session }) => {
    const { keyboard } = session.machine;
    keyboard.inUse = !keyboard.inUse;
    session.say(keyboard.inUse ? "Keys type text" : "Keys are held, as games need");
  },
};

const COMMON: readonly HotKey[] = [
  {
    id: "UI_PAUSE",
    description: "Pause",
    hint: "pause",
    keys: keySequence("P NOT LSHIFT OR F5 NOT LSHIFT"),
    press: ({ session }) => session.setPaused(!session.paused),
  },
  {
    id: "UI_FRAME_ADVANCE",
    description: "Advance one frame",
    hint: "step",
    keys: keySequence("LSHIFT P OR LSHIFT F5"),
    repeats: true,
    press: ({ session }) => session.advanceFrame(),
  },
  {
    id: "UI_SOFT_RESET",
    description: "Reset",
    hint: "reset",
    keys: keySequence("F3 NOT LSHIFT"),
    press: ({ session }) => session.reset("soft"),
  },
  {
    id: "UI_RESET_MACHINE",
    description: "Switch off and on",
    keys: keySequence("LSHIFT F3"),
    press: ({ session }) => session.reset("hard"),
  },
  {
    id: "UI_FAST_FORWARD",
    description: "Fast-forward, while held",
    hint: "fast",
    keys: keySequence("PGDN OR INSERT"),
    hold: (session, down) => {
      session.pace.fastForward = down;
    },
  },
  {
    id: "UI_SAVE_STATE",
    description: "Save a state",
    hint: "save",
    keys: keySequence("F6 OR LSHIFT F7"),
    press: ({ session, askSlot }) => askSlot("Save to", (slot) => session.saveState(slot)),
  },
  {
    id: "UI_LOAD_STATE",
    description: "Load a state",
    hint: "load",
    keys: keySequence("F7 NOT LSHIFT"),
    press: ({ session, askSlot }) => askSlot("Load from", (slot) => session.loadState(slot)),
  },
  {
    id: "UI_REWIND_SINGLE",
    description: "Rewind",
    hint: "rewind",
    keys: keySequence("F4 OR LSHIFT TILDE"),
    repeats: true,
    press: ({ session }) => session.rewind(),
  },
  {
    id: "UI_SNAPSHOT",
    description: "Save a snapshot",
    hint: "snap",
    keys: keySequence("F12"),
    press: ({ session }) => session.snapshot(),
  },
  {
    id: "UI_THROTTLE",
    description: "Throttle on or off",
    keys: keySequence("F10"),
    press: ({ session: { pace } }) => {
      pace.throttled = !pace.throttled;
    },
  },
  {
    id: "UI_HELP",
    description: "List the keys",
    hint: "keys",
    keys: keySequence("F1"),
    press: ({ showKeys }) => showKeys(),
  },
  {
    id: "UI_CANCEL",
    description: "Quit",
    hint: "quit",
    keys: keySequence("ESC OR LCONTROL Q"),
    press: ({ session }) => session.exit(),
  },
];

/** The keys that a hot key of this table has until they are changed. */
export function usualHotKeys(id: string): KeySequence | undefined {
  return [TYPING, ...COMMON].find((hotKey) => hotKey.id === id)?.keys;
}

/** A session's own copy of the table. */
export function defaultHotKeys({ machine }: Session): HotKey[] {
  return [...(machine.keyboard.canPost ? [TYPING] : []), ...COMMON].map((hotKey) => ({ ...hotKey }));
}
