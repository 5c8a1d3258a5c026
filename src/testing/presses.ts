/** Input by frame: `60:Start, 90-150:Right+A`. Frames count from 1, and a range includes its end. */
import { UsageError } from "../common/errors.ts";
import type { Session } from "../host/session/session.ts";

/** Buttons that are held through some frames. */
export interface Press {
  first: number;
  last: number;
  buttons: string[];
}

const MOST_PRESSES = 100_000;

/** Reads a list of presses, without knowing the system. */
export function parsePresses(text: string): Press[] {
  const items = text.split(/[,\n]/).filter((item) => item.trim() !== "");
  if (items.length > MOST_PRESSES) throw new UsageError(`the input has more than ${MOST_PRESSES} presses`);
  return items.map((item) => {
    const [, first, last = first, buttons] = /^(\d{1,9})(?:-(\d{1,9}))? *:(.+)$/.exec(item.trim()) ?? [];
    if (!buttons || Number(first) < 1 || Number(last) < Number(first)) {
      throw new UsageError(`cannot understand the input "${item.trim()}": write 60:Start or 90-150:Right+A`);
    }
    return { first: Number(first), last: Number(last), buttons: buttons.split("+").map((name) => name.trim()) };
  });
}

/** Holds the buttons as a session runs. */
export function playPresses(session: Session, presses: readonly Press[]): void {
  const { inputs } = session.machine;
  const holds = presses.map((press) => ({ ...press, fields: press.buttons.map((name) => inputs.fieldNamed(name)) }));
  const used = new Set(holds.flatMap((hold) => hold.fields));
  session.beforeFrame.on(() => {
    const frame = session.frames + 1;
    for (const field of used) field.pressed = false;
    for (const hold of holds) {
      if (frame >= hold.first && frame <= hold.last) for (const field of hold.fields) field.pressed = true;
    }
  });
}
