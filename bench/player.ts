/** A tireless player, whose presses every emulator is given on the same frames. */
import type { InputField, InputType } from "../src/emu/inputs.ts";

/** Frames left for title screens, before play begins. */
const OPENING = 400;
const START_PERIOD = 100;

/** How long the player plays. */
export interface Game {
  frames: number;
  /** Taps on Start, one in every 100 frames. One too many pauses a game. With none, there is no opening. */
  startTaps: number;
}

/** What player 1 holds during a frame: walks to and fro, climbs now and then, and taps both buttons. */
function heldAt(frame: number, startTaps: number): InputType[] {
  const during = (period: number, [from, to]: number[]): boolean => frame % period >= from && frame % period < to;
  const opening = startTaps > 0 && frame < OPENING;
  const start = frame < startTaps * START_PERIOD && during(START_PERIOD, [90, 96]);
  const presses: [InputType, boolean][] = [
    ["COIN1", opening && during(OPENING, [250, 256])],
    ["START", start],
    ["START1", start],
    ["JOYSTICK_RIGHT", !opening && during(240, [0, 130])],
    ["JOYSTICK_UP", !opening && during(240, [130, 150])],
    ["JOYSTICK_LEFT", !opening && during(240, [150, 220])],
    ["JOYSTICK_DOWN", !opening && during(240, [220, 240])],
    ["BUTTON1", !opening && during(50, [0, 12])],
    ["BUTTON2", !opening && during(70, [30, 42])],
  ];
  return presses.filter(([, held]) => held).map(([type]) => type);
}

/** What is held in each frame of a game. */
export function scriptOf({ frames, startTaps }: Game): InputType[][] {
  return Array.from({ length: frames }, (_, frame) => heldAt(frame, startTaps));
}

/** Every change of a machine's fields during a game, in order. */
export function* changesOf(
  fields: readonly InputField[],
  game: Game,
): Generator<{ frame: number; field: InputField; pressed: boolean }> {
  const down = new Set<InputField>();
  for (const [frame, held] of scriptOf(game).entries()) {
    for (const field of fields) {
      const pressed = field.player === 0 && held.includes(field.type);
      if (pressed === down.has(field)) continue;
      if (pressed) down.add(field);
      else down.delete(field);
      yield { frame, field, pressed };
    }
  }
}
