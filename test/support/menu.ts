// Works the in-game menu through a pty.
import { KEYS, type Pty, type PtyOptions, vblankInPty } from "./pty.ts";

/** Starts a game and presses Tab. */
export async function openMenu(args: string[], options: PtyOptions = {}) {
  const pty = vblankInPty(args, { columns: 100, rows: 40, ...options });
  await pty.until("Tab menu");
  pty.type(KEYS.tab);
  await pty.until("› Input Settings");
  return pty;
}

const chosenRow = ({ screen }: Pty) => screen.text.split("\n").findIndex((line) => line.includes("│›"));
const chosenText = (pty: Pty) => /│› (.*)│/.exec(pty.screen.text)?.[1] ?? "";

/** Goes down to the next row that begins with a label. */
export async function goTo(pty: Pty, label: string) {
  await pty.until(new RegExp(`│[› ] ${RegExp.escape(label)}`));
  while (!chosenText(pty).startsWith(label)) {
    const [row, text] = [chosenRow(pty), chosenText(pty)];
    pty.type(KEYS.down);
    await pty.until(() => !pty.screen.modes.has(2026) && (chosenRow(pty) !== row || chosenText(pty) !== text));
  }
}

/** Goes to each row in turn and presses Enter there, waiting for the screen to answer. */
export async function choose(pty: Pty, ...labels: string[]) {
  for (const label of labels) {
    await goTo(pty, label);
    await press(pty, KEYS.enter);
  }
}

/** Presses a key, and waits for the text of the screen to change. */
export async function press(pty: Pty, key: string) {
  const words = () => pty.screen.text.replaceAll("▀", " ").match(/\S+/g)?.join();
  const before = words();
  pty.type(key);
  await pty.until(() => !pty.screen.modes.has(2026) && words() !== before);
}
