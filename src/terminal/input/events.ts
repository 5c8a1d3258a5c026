/** What a terminal sends. */

/** A key went down, repeated or came up. Only a terminal with the kitty keyboard protocol tells the last two. */
export interface KeyEvent {
  kind: "key";
  action: "press" | "repeat" | "release";
  /** MAME's token for the key on a US keyboard, such as `KEYCODE_A`; empty for a key that has none. */
  code: string;
  /** The characters that the key types; empty for Enter, Tab, arrows and anything with Ctrl or Alt. */
  text: string;
  shift: boolean;
  alt: boolean;
  ctrl: boolean;
}

/** Text from the clipboard. Its lines end in `\n`, and it holds no other control character but tab. */
export interface PasteEvent {
  kind: "paste";
  text: string;
}

/** What the user did. */
export type InputEvent = KeyEvent | PasteEvent;

/** A sequence that is no key: the answer to a query, or a change of focus. */
export interface Report {
  kind: "report";
  /** Without its leading ESC and its string terminator: `[0n`. */
  sequence: string;
}

/** A key without its prefix and in lower case, after its modifiers: `up`, `shift+f7`, `ctrl+alt+a`. */
export function chord({ code, ctrl, alt, shift }: KeyEvent): string {
  return `${ctrl ? "ctrl+" : ""}${alt ? "alt+" : ""}${shift ? "shift+" : ""}${code.replace("KEYCODE_", "").toLowerCase()}`;
}
