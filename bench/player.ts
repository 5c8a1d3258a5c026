/** A tireless player, whose presses every emulator is given on the same frames. */
import type { InputField, InputType } from "../src/emu/inputs.ts";

/** Start is tapped only at first, to get through title screens without pausing the game later. */
const LAST_START_FRAME = 400;

/** What player 1 holds during a frame: walks to and fro, climbs now and then, and taps both buttons. */
export function heldAt(frame: number): InputType[] {
  const during = (period: number, [from, to]: number[]): boolean => frame % period >= from && frame % period < to;
  const opening = frame < LAST_START_FRAME;
  const presses: [InputType, boolean][] = [
    ["COIN1", opening && during(LAST_START_FRAME, [250, 256])],
    ["START", opening && during(100, [90, 96])],
    ["START1", opening && during(100, [90, 96])],
    ["JOYSTICK_RIGHT", !opening && during(240, [0, 130])],
    ["JOYSTICK_UP", !opening && during(240, [130, 150])],
    ["JOYSTICK_LEFT", !opening && during(240, [150, 220])],
    ["JOYSTICK_DOWN", !opening && during(240, [220, 240])],
    ["BUTTON1", !opening && during(50, [0, 12])],
    ["BUTTON2", !opening && during(70, [30, 42])],
  ];
  return presses.filter(([, held]) => held).map(([type]) => type);
}

/** Every change of a machine's fields over so many frames, in order. */
export function* changesOf(
  fields: readonly InputField[],
  frames: number,
): Generator<{ frame: number; field: InputField; pressed: boolean }> {
  const down = new Set<InputField>();
  for (let frame = 0; frame < frames; frame++) {
    const held = heldAt(frame);
    for (const field of fields) {
      const pressed = field.player === 0 && held.includes(field.type);
      if (pressed === down.has(field)) continue;
      if (pressed) down.add(field);
      else down.delete(field);
      yield { frame, field, pressed };
    }
  }
}
