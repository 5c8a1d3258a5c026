import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findSystem } from "../../src/cli/target.ts";
import { UserError } from "../../src/common/errors.ts";
import { Machine } from "../../src/emu/machine.ts";
import { controlsOf } from "../../src/terminal/game/controls.ts";
import { parseSettings } from "../../src/terminal/settings/format.ts";
import { folderWith, vblank } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";
import { play } from "../support/sessions.ts";

const V1 = readFileSync(join(import.meta.dir, "fixtures", "v1.json"), "utf8");
const PATH = "cfg/pacman.json";

async function pacman() {
  const system = findSystem("pacman");
  return Machine.create(system, { media: await system.loadDemo() });
}

test.each(WAYS_OF_SAVING)("version 1 with %s applies headless, and is not rewritten", async (_, save) => {
  const folder = folderWith({ [PATH]: save(V1) });
  const { session } = await play(await pacman(), { folder, frames: 1 });
  const { bindings, hotKeys } = controlsOf(session);
  const keys = Object.fromEntries([...bindings].map(([{ name }, sequence]) => [name, sequence.join(" ")]));
  expect(keys).toMatchObject({ "P1 Up": "KEYCODE_K OR KEYCODE_8_PAD", "1 Player Start": "", "Coin 1": "KEYCODE_5" });
  expect(hotKeys.find(({ id }) => id === "UI_PAUSE").keys).toEqual(["KEYCODE_LCONTROL", "KEYCODE_B"]);
  expect(session.machine.inputs.ports.get(":DSW1").value & 0x0c).toBe(0x0c);
  expect(readFileSync(join(folder, PATH))).toEqual(Buffer.from(save(V1)));
});

function moveSwitch({ machine }) {
  machine.inputs.fields.find(({ name }) => name === "Lives").setting = 0;
}

test("a script's change is saved at the end, beside entries for other controllers", async () => {
  const folder = folderWith({ [PATH]: '{"format": 1, "keys": {":other/01": "KEYCODE_A"}}' });
  await play(await pacman(), { folder, frames: 1, script: moveSwitch });
  expect(parseSettings(readFileSync(join(folder, PATH), "utf8"))).toEqual({
    keys: { ":other/01": "KEYCODE_A" },
    switches: { ":DSW1/0C": 0 },
  });
});

test.each([
  ["it is not JSON", V1.slice(0, 40)],
  ["format version 2", '{"format": 2}'],
  ['"keys" must hold only text', '{"format": 1, "keys": {"a": 1}}'],
  ["the limit is 1 MiB", " ".repeat(2 << 20)],
])("a file is reported and kept: %s", (cause, text) => {
  const script = 'manager.machine.ioport.ports[":DSW1"].fields.Lives.user_value = 0';
  const cwd = folderWith({ [PATH]: text, "move.lua": script });
  const run = vblank(["pacman", "-demo", "-bench", "0.1", "-autoboot_script", "move.lua"], { cwd });
  expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining(cause) });
  expect(readFileSync(join(cwd, PATH), "utf8")).toBe(text);
});

test("a mutated file is read or refused", () => {
  const random = new Random(10);
  for (let n = 0; n < 2000; n++) {
    try {
      expect(parseSettings(Buffer.from(random.mutate(Buffer.from(V1))).toString())).toHaveProperty("keys");
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }
});
