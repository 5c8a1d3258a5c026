import { expect, test } from "bun:test";
import { SYSTEMS } from "../../machines/registry.ts";
import { parseArguments } from "../../src/cli/options/parse.ts";
import { MACHINE_OPTIONS } from "../../src/cli/options/table.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import { Machine } from "../../src/emu/machine.ts";
import { Session } from "../../src/host/session/session.ts";
import { controlsOf } from "../../src/terminal/game/controls.ts";
import { GameLayer } from "../../src/terminal/game/game-layer.ts";
import { hintsOf } from "../../src/terminal/game/key-list.ts";
import { defaultBindings, defaultKeys } from "../../src/terminal/input/default-keys.ts";
import { isPressed, keySequence } from "../../src/terminal/input/sequence.ts";
import { KEYS } from "../support/pty.ts";
import { eventsOf } from "./keys.ts";

/** An NES, or one that has grown a keyboard with the one key P. */
async function rig({ keyboard = false } = {}) {
  const system = SYSTEMS.find(({ name }) => name === "nes");
  const machine = await Machine.create(system, { media: await system.loadDemo() });
  if (keyboard) {
    const fields = [{ name: "P", type: "KEYBOARD", mask: 1, keys: ["KEYCODE_P"] }];
    machine.keyboard.bindings.set("p", [new InputPort(machine.root, { tag: "keys", fields }).fields]);
  }
  const session = new Session(machine, parseArguments([], MACHINE_OPTIONS));
  const game = new GameLayer(session);
  const controls = controlsOf(session);
  /** Gives the names of the fields that are then pressed. */
  const send = (sent: string) => {
    for (const event of eventsOf(sent)) game.handle(event);
    controls.apply();
    return machine.inputs.fields.filter(({ pressed }) => pressed).map(({ name }) => name);
  };
  return { machine, session, controls, send };
}

test.each([
  ["JOYSTICK_LEFT", 0, "LEFT"],
  ["JOYSTICK_UP", 1, "R"],
  ["BUTTON3", 0, "SPACE"],
  ["BUTTON2", 1, "S"],
  ["START", 1, "2"],
  ["START2", 0, "2"],
  ["COIN1", 0, "5"],
  ["SELECT", 0, "5"],
  ["SERVICE1", 0, "9"],
  ["BUTTON9", 1, ""],
  ["DIPSWITCH", 0, ""],
])("%s of player %d is on %s", (type, player, keys) => {
  expect(defaultKeys(type, player)).toEqual(keySequence(keys));
});

test("a letter that stands in for a modifier is no other button's", () => {
  const fields = [6, 5, 4, 3, 2, 1].map((number) => ({ type: `BUTTON${number}`, player: 0, options: {} }));
  const keys = ["X", "Z", "B OR LSHIFT", "SPACE", "V OR LALT", "C OR LCONTROL"];
  expect([...defaultBindings(fields).values()]).toEqual(keys.map(keySequence));
});

test("a sequence has alternatives, combinations and exclusions", () => {
  const holds = (down: string) => isPressed(keySequence("A B OR C NOT A"), (code) => keySequence(down).includes(code));
  expect(["", "A", "A B", "C", "A C"].map(holds)).toEqual([false, false, true, true, false]);
});

test.each([
  ["z", "P1 B"],
  ["x", "P1 A"],
  ["\x1b[57442;5u", "P1 B"],
  ["\x1b[57443;3u", "P1 A"],
  ["1", "P1 Start"],
  [KEYS.left, "P1 Left"],
  ["s", "P2 A"],
])("%j presses %s", async (sent, name) => {
  expect((await rig()).send(sent)).toEqual([name]);
});

test("a button can be rebound", async () => {
  const { machine, controls, send } = await rig();
  const button = machine.inputs.fields.find(({ name }) => name === "P1 A");
  controls.bindings.set(button, keySequence("K"));
  expect([send("x"), send("k")]).toEqual([[], ["P1 A"]]);
});

test("fast-forward lasts while its key is down", async () => {
  const { session, send } = await rig();
  send(KEYS.pageDown);
  expect(session.pace.fastForward).toBe(true);
  for (const sent of ["\x1b[6;1:3~", ""]) send(sent);
  expect(session.pace.fastForward).toBe(false);
});

test("on a machine with a keyboard, letters and pastes type and function keys command", async () => {
  const { machine, session, controls, send } = await rig({ keyboard: true });
  expect(send("p")).toEqual([]);
  expect([session.paused, machine.keyboard.isPosting]).toEqual([false, true]);
  machine.keyboard.clear();
  send("\x1b[200~pp\x1b[201~");
  expect(machine.keyboard.isPosting).toBe(true);
  expect(send(`${KEYS.f9}p`)).toEqual(["P"]);
  send(KEYS.f5);
  expect(session.paused).toBe(true);
  expect(hintsOf(controls)).toContainEqual({ key: "F5", label: "pause" });
});
