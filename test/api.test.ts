import { expect, test } from "bun:test";
import * as api from "../src/api/index.ts";
import { DEMO_ROM } from "./support/demo-cartridge.ts";

const BAT = 0x04;

test("the package exports five functions", () => {
  expect(Object.keys(api).sort()).toEqual(["createMachine", "decodeFlac", "encodeFlac", "readTags", "writeTags"]);
});

test("a machine is recognised, played, seen, heard and put back", async () => {
  const machine = await api.createMachine({ file: DEMO_ROM, sampleRate: 8000 });
  expect(machine.run(60).length).toBeWithin(2 * 7900, 2 * 8000);
  const { width, height, rgb } = machine.frame();
  expect([machine.system, width, height, rgb.length]).toEqual(["nes", 256, 240, 256 * 240 * 3]);
  const state = machine.saveState();
  machine.setButton("P1 Left", true);
  machine.run(50);
  expect([...machine.read(BAT, 1)]).toEqual([8]);
  machine.loadState(state);
  expect([machine.frameCount, machine.frame().rgb]).toEqual([60, rgb]);
});

test("mistakes are named", async () => {
  const machine = await api.createMachine({ file: DEMO_ROM });
  expect(api.createMachine({ system: "ness" })).rejects.toThrow("nes");
  expect(api.createMachine({ system: "pacman" })).rejects.toThrow("pacman.6e");
  expect(api.createMachine({ file: new Uint8Array(3), name: "x.txt" })).rejects.toThrow("x.txt is not for any");
  expect(() => machine.read(0xffff, 2)).toThrow("length");
  expect(() => machine.run(-1)).toThrow("frames");
  expect(() => machine.setButton("P1 Lefy", true)).toThrow("P1 Left");
});
