import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Session } from "../../src/host/session/session.ts";
import { folderWith } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";
import { atFrames } from "../support/sessions.ts";
import { demo, fixture, playWith } from "./harness.ts";

/** Runs a demo with codes, and gives the bytes that its processor reads from an address after the first frame. */
async function readWith(codes: string[], { system, address, length = 1 }) {
  const cheats = codes.map((code) => ({ code, enabled: true }));
  const folder = folderWith({ [`cheat/${system}_demo.cfg`]: JSON.stringify({ format: 1, cheats }) });
  const machine = await demo(system);
  const { program } = machine.processors[0];
  let bytes: number[];
  const look = () => {
    bytes = Array.from({ length }, (_, i) => program.read8(address + i));
  };
  const { warnings } = await playWith("cheat", { folder, machine, frames: 1, script: (s) => s.afterFrame.on(look) });
  return { bytes, warnings };
}

// The Game Genie codes are the worked examples of each device's published description.
test.each([
  ["nes", "GOSSIP", 0xd1dd, [0x14]],
  ["nes", "00070063 + 0701:64", 0x700, [0x63, 0x64]],
  ["gameboy", "77A-17B", 0x4a17, [0x77]],
  ["gameboy", "0163E1D2", 0xd2e1, [0x63]],
  ["gamegear", "3ab-cde", 0x1bcd, [0x3a]],
  ["sms", "00D2-4605", 0xd246, [5]],
  ["sg1000", "00C2-4605", 0xc246, [5]],
  ["genesis", "SCRA-BJX0", 0x009c76, [0x54, 0x78]],
  ["genesis", "FFFE20:01C8", 0xfffe20, [1, 0xc8]],
  ["genesis", "FFFE1-30009", 0xfffe12, [0, 9]],
  ["genesis", "00F001:0042+00F000:07", 0xf000, [7, 0x42]],
])("%s: %s", async (system, code, address, bytes) => {
  expect(await readWith([code], { system, address, length: bytes.length })).toEqual({ bytes, warnings: "" });
});

test.each([
  ["nes", "ZEXPYGLA", 0x94a7, 3, 2],
  ["gameboy", "00A-17B-C49", 0x4a17, 0xc8, 0],
])("%s: %s replaces only the byte that it names", async (system, code, address, compare, value) => {
  const over = async (byte: number) => {
    const put = `${address.toString(16)}:${byte.toString(16).padStart(2, "0")}`;
    return (await readWith([put, code], { system, address })).bytes[0];
  };
  expect([await over(compare), await over(compare + 1)]).toEqual([value, compare + 1]);
});

// Each is a jump to itself, which the processor then never leaves.
test.each([
  ["nes", "FFFC:00+FFFD:90+9000:4C+9001:00+9002:90", 0x9000],
  ["gameboy", "0100:18+0101:FE", 0x100],
  ["sms", "0000:18+0001:FE", 0],
  ["genesis", "000004:0000+000006:0400+000400:60FE", 0x400],
])("%s: a code changes the instructions that run, until it is off at a restart", async (system, code, address) => {
  const stored = (enabled: boolean) => JSON.stringify({ format: 1, cheats: [{ code, enabled }] });
  const name = `cheat/${system}_demo.cfg`;
  const folder = folderWith({ [name]: stored(true) });
  const machine = await demo(system);
  const stuck = [];
  const look = () => stuck.push(machine.processors[0].pc === address);
  const script = (session: Session) =>
    atFrames(session, {
      1: () => session.reset("hard"),
      3: look,
      4: () => writeFileSync(join(folder, name), stored(false)),
      5: () => session.reset("hard"),
      7: look,
    });
  await playWith("cheat", { folder, machine, script });
  expect(stuck).toEqual([true, false]);
});

test.each(WAYS_OF_SAVING)("version 1 with %s", async (_, save) => {
  const folder = folderWith({ "cheat/nes_demo.cfg": save(fixture("cheat-v1.cfg").toString()) });
  const { space, warnings } = await playWith("cheat", { folder });
  expect([warnings, space.peek(3), space.peek(0x14)]).toEqual(["", 9, 0]);
});

test.each(["nes", "gameboy", "sms", "genesis"])("on %s, mutated codes work or are named", async (system) => {
  const random = new Random(system.length);
  const samples = ["ZEXPYGLA", "00A-17B-C49", "9163E1D2", "00D2-4605", "SCRA-BJX0", "FFFE20:01C8", "94A7?03:02"];
  const codes = Array.from({ length: 200 }, () =>
    Buffer.from(random.mutate(Buffer.from(random.pick(samples)))).toString(),
  );
  const { warnings } = await readWith(codes, { system, address: 0 });
  expect(warnings).toContain(`is no code for ${system}`);
  expect(warnings).not.toContain("traceback");
});
