/** Key bindings, written as MAME writes them. */

/** Keys that must all be down, with `NOT` before one that must be up and `OR` between alternatives. */
export type KeySequence = readonly string[];

const PREFIX = "KEYCODE_";
const SHORT_NAMES: Readonly<Record<string, string | undefined>> = {
  ...{ LSHIFT: "Shift", LCONTROL: "Ctrl", LALT: "Alt", RSHIFT: "RShift", RCONTROL: "RCtrl", RALT: "RAlt" },
  ...{ INSERT: "Ins", PGUP: "PgUp", PGDN: "PgDn", TILDE: "`", MINUS: "-", EQUALS: "=", COMMA: ",", STOP: "." },
  ...{ OPENBRACE: "[", CLOSEBRACE: "]", COLON: ";", QUOTE: "'", SLASH: "/", BACKSLASH: "\\" },
};

/** Reads tokens parted by spaces, whose `KEYCODE_` may be left out: `F3 NOT LSHIFT`. */
export function keySequence(text: string): KeySequence {
  return (text.match(/\S+/g) ?? []).map((token) => (/^(OR|NOT|[A-Z]+CODE_.*)$/.test(token) ? token : PREFIX + token));
}

/** Each alternative's keys: those that must be down, and those that must be up. */
export function alternatives(sequence: KeySequence): { down: string[]; up: string[] }[] {
  const all = [{ down: [] as string[], up: [] as string[] }];
  for (const [index, token] of sequence.entries()) {
    if (token === "OR") all.push({ down: [], up: [] });
    else if (token !== "NOT") all[all.length - 1][sequence[index - 1] === "NOT" ? "up" : "down"].push(token);
  }
  return all.filter(({ down }) => down.length > 0);
}

/** Whether any alternative holds. */
export function isPressed(sequence: KeySequence, isDown: (code: string) => boolean): boolean {
  return alternatives(sequence).some(({ down, up }) => down.every(isDown) && !up.some(isDown));
}

/** Keys held together, for people to read: `Shift+F7`. */
export function describeKeys(codes: readonly string[]): string {
  const describe = (name: string): string =>
    SHORT_NAMES[name] ?? name[0] + name.slice(1).toLowerCase().replace("_pad", " (pad)");
  return codes.map((code) => describe(code.replace(PREFIX, ""))).join("+");
}
