import { expect, test } from "bun:test";
import { HeldKeys } from "../../src/terminal/input/held-keys.ts";
import { KEYS } from "../support/pty.ts";
import { eventsOf } from "./keys.ts";

const OPPOSITES = { KEYCODE_LEFT: ["KEYCODE_RIGHT"], KEYCODE_RIGHT: ["KEYCODE_LEFT"] };

/** Sends keys at given times, polling every 10 ms. Gives the times at which each key went down and came up. */
function play(script: [time: number, sent: string][], { releases = false } = {}) {
  const keys = new HeldKeys({ directionMs: 550, opposites: (code) => OPPOSITES[code] });
  keys.releases = releases;
  const changes = { RIGHT: [], LEFT: [], X: [] };
  for (let now = 0; now < 3000; now += 10) {
    for (const [time, sent] of script) if (time === now) for (const event of eventsOf(sent)) keys.handle(event, now);
    keys.poll(now);
    for (const [name, times] of Object.entries(changes)) {
      if (keys.isDown(`KEYCODE_${name}`) !== (times.length % 2 === 1)) times.push(now);
    }
  }
  return changes;
}

/** Right, held from 0 to 1100 on a keyboard that repeats every 30 ms after half a second. */
const HOLD_RIGHT = [0, ...Array.from({ length: 21 }, (_, i) => 500 + 30 * i)].map((time) => [time, KEYS.right]);

test("a held direction has no gap before the repeats, and ends soon after them", () => {
  expect(play(HOLD_RIGHT).RIGHT).toEqual([0, 1220]);
});

test("a held direction survives a tap of a button, which stops its repeats", () => {
  expect(play([...HOLD_RIGHT, [1120, "x"]])).toMatchObject({ RIGHT: [0, 1820], X: [1120, 1370] });
});

test("the opposite direction takes over at once", () => {
  expect(play([...HOLD_RIGHT, [1120, KEYS.left]])).toMatchObject({ RIGHT: [0, 1120], LEFT: [1120, 1670] });
});

test("two quick taps are two presses", () => {
  expect(play([0, 150].map((time) => [time, "x"])).X).toEqual([0, 150, 170, 400]);
});

test("with releases, keys are down for as long as they are held, and even the shortest tap is seen", () => {
  const script = [
    [0, KEYS.right],
    [100, "\x1b[120u\x1b[120;1:3u"],
    [2500, "\x1b[1;1:3C"],
  ];
  expect(play(script, { releases: true })).toMatchObject({ RIGHT: [0, 2500], X: [100, 120] });
});
