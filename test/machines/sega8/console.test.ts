import { describe, expect, test } from "bun:test";
import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { SEGA_8_BIT_SYSTEMS } from "../../../machines/sega8/systems.ts";
import { UserError } from "../../../src/common/errors.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { recognize } from "../../../src/emu/system.ts";
import { Random } from "../../support/random.ts";

const [SMS, SMS_PAL, GAME_GEAR] = SEGA_8_BIT_SYSTEMS;

/** Each page is filled with its number. */
function romOf(source = "jr *", pages = 2) {
  const rom = Uint8Array.from({ length: pages * 0x4000 }, (_, at) => at >> 14);
  rom.set(assemble(source, { instructionSet: Z80_INSTRUCTIONS }).bytes);
  return rom;
}

function withHeader(rom: Uint8Array, codes = 0x4c) {
  const sum = rom.subarray(0, 0x7ff0).reduce((total, byte) => total + byte, 0);
  rom.set([...Buffer.from("TMR SEGA"), 0, 0, sum, sum >> 8, 0, 0, 0, codes], 0x7ff0);
  return rom;
}

async function start(bytes: Uint8Array, { system = SMS, more = {} } = {}) {
  const warnings: string[] = [];
  const media = { cartridge: { name: "game", bytes }, ...more };
  const machine = await Machine.create(system, { media, warn: (text) => warnings.push(text) });
  const [cpu] = machine.processors;
  const io = cpu.spaces.get("io");
  function setRegisters(...values: number[]) {
    for (const data of values.flatMap((value) => [value & 0xff, 0x80 + (value >> 8)])) io.write8(0xbf, data);
  }
  return { machine, program: cpu.program, io, warnings, setRegisters };
}

describe("files", () => {
  test("a copier's header is stripped", async () => {
    const { program, warnings } = await start(Buffer.concat([new Uint8Array(512), withHeader(romOf())]));
    expect([program.peek(0), program.peek(0x7ff0), warnings]).toEqual([
      0x18,
      0x54,
      [expect.stringContaining("copier")],
    ]);
  });

  test("a tiny program, a wrong size and a wrong checksum get warnings, and run", async () => {
    const tiny = await start(romOf().subarray(0, 800));
    expect([tiny.program.peek(0), tiny.program.peek(800), tiny.warnings.length]).toEqual([0x18, 0xff, 1]);
    expect((await start(withHeader(romOf(), 0x4f))).warnings[0]).toContain("says 131072 bytes, but there are 32768");
    expect((await start(withHeader(romOf()).fill(9, 100, 101))).warnings[0]).toContain("checksum");
  });

  test("one past the limit is refused", () => {
    expect(start(new Uint8Array(8 << 20))).rejects.toThrow("holds more than");
  });

  test.each([
    ["a.bin", 0x4c, "sms"],
    ["a.bin", 0x6c, "gamegear"],
    ["A.GG", 0x4c, "gamegear"],
    ["a.sg", undefined, "sg1000"],
    ["a.bin", undefined, undefined],
  ])("%s with header code %p is for %p", (name, codes, system) => {
    const bytes = codes ? withHeader(romOf(), codes) : romOf();
    expect(recognize({ name, bytes }, SEGA_8_BIT_SYSTEMS)?.system.name).toBe(system);
  });

  test("damaged ones are described or refused", () => {
    const random = new Random(1);
    const rom = withHeader(romOf());
    for (let i = 0; i < 200; i++) {
      rom.set(random.bytes(6), 0x7ffa);
      try {
        expect(SMS.inspect({ name: "game", bytes: random.mutate(rom) }, () => {}).size).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }
  });
});

describe("memory", () => {
  test("Sega's mapper pages all but the first KiB", async () => {
    const { program } = await start(romOf("jr *", 8));
    for (const [at, page] of [5, 6, 15].entries()) program.write8(0xfffd + at, page);
    expect([0x100, 0x400, 0x4000, 0x8000, 0xdfff].map((at) => program.peek(at))).toEqual([0, 5, 6, 7, 15]);
  });

  test("its RAM has two pages, and outlives a power-off", async () => {
    const { machine, program } = await start(romOf("jr *", 8));
    program.write8(0x8000, 1);
    program.write8(0xfffc, 0x0c);
    program.write8(0x8001, 42);
    machine.hardReset();
    expect([program.peek(0x8001), machine.battery.save()[0], machine.battery.save()[0x4001]]).toEqual([2, 0, 42]);
  });

  test("Codemasters' is known by its header, and pages everything", async () => {
    const rom = romOf("jr *", 8);
    rom.set([0x34, 0x12, 0xcc, 0xed], 0x7fe6);
    const { program } = await start(rom);
    for (const [window, page] of [3, 0x84, 5].entries()) program.write8(window * 0x4000, page);
    program.write8(0xa000, 42);
    expect([0x100, 0x4000, 0x8000, 0xa000].map((at) => program.peek(at))).toEqual([3, 4, 5, 42]);
  });

  test("a boot ROM runs first, if there is one", async () => {
    const more = { "mpr-12808.ic2": { name: "boot", bytes: new Uint8Array(0x20000).fill(0x55) } };
    const { program, io } = await start(romOf(), { more });
    expect(program.peek(0)).toBe(0x55);
    io.write8(0x3e, 0xab);
    expect(program.peek(0)).toBe(0x18);
  });
});

describe("video", () => {
  test.each([
    [SMS, 0x80, "0-da d5-ff"],
    [SMS, 0x90, "0-ea e5-ff"],
    [SMS_PAL, 0x80, "0-f2 ba-ff"],
    [SMS_PAL, 0x90, "0-ff 0-2 ca-ff"],
    [SMS_PAL, 0x88, "0-ff 0-a d2-ff"],
  ])("the line counter jumps as measured on consoles (%#)", async (system, mode, runs) => {
    const { machine, io, setRegisters } = await start(romOf(), { system });
    const { lines, ticksPerLine } = machine.screen.raster;
    setRegisters(0x100 | mode);
    machine.runFrames(1);
    const counts = Array.from({ length: lines }, () => {
      machine.run(machine.now - (machine.now % ticksPerLine) + ticksPerLine);
      return io.peek(0x7e);
    });
    const expected = runs.split(" ").flatMap((run) => {
      const [from, to] = run.split("-").map((end) => Number.parseInt(end, 16));
      return Array.from({ length: to - from + 1 }, (_, index) => from + index);
    });
    expect(`${counts},${counts}`).toContain(`${expected}`);
  });

  test("line interrupts come every so many lines, and then the frame's", async () => {
    const handler = "in a,($7e)\n out ($fd),a\n in a,($bf)\n ei\n ret";
    const { machine, setRegisters } = await start(romOf(`im 1\n ei\n jr *\n .pad $38\n ${handler}`));
    const lines: number[] = [];
    machine.diagnostics.printed.on((line) => lines.push(line));
    setRegisters(0x1a0, 0xa3f);
    machine.runFrames(1);
    expect(lines).toEqual([63, 127, 191, 193]);
  });

  test("sprites overflow and collide, until the status is read", async () => {
    const { machine, io, setRegisters } = await start(romOf());
    machine.memory.shares.get(":sms_vdp:vram").bytes.fill(0xff, 0, 32);
    setRegisters(0x1c0);
    machine.runFrames(1);
    expect([io.peek(0xbf), io.read8(0xbf), io.read8(0xbf)]).toEqual([0xff, 0xff, 0x1f]);
  });

  test("a colour that is written in mid-line shows from there on", async () => {
    const { machine, io } = await start(romOf());
    const { pixels, width, raster } = machine.screen;
    machine.run((11 + 27 + 50) * raster.ticksPerLine + 2 * 140);
    for (const [port, data] of [
      [0xbf, 16],
      [0xbf, 0xc0],
      [0xbe, 3],
    ])
      io.write8(port, data);
    machine.runFrames(1);
    expect(pixels.indexOf(0xff0000) - 50 * width).toBeWithin(100, 120);
  });

  test("TH latches the pixel counter, and reads back as an export console's does", async () => {
    const { machine, io } = await start(romOf());
    io.write8(0x3f, 0x55);
    expect(io.read8(0xdd) >> 6).toBe(0);
    machine.run(360);
    io.write8(0x3f, 0xf5);
    expect([io.read8(0xdd) >> 6, io.read8(0x7f)]).toEqual([3, (180 - 24) / 2]);
  });
});

test("Pause is an NMI, and the Game Gear's Start is a port", async () => {
  const paused = await start(romOf("jr *\n .pad $66\n jr *"));
  paused.machine.inputs.fields.find(({ name }) => name === "Pause").pressed = true;
  paused.machine.runFrames(1);
  expect(paused.machine.processors[0].pc).toBe(0x66);
  const { machine, io } = await start(romOf(), { system: GAME_GEAR });
  for (const field of machine.inputs.fields) field.pressed = /Start|Left/.test(field.name);
  machine.runFrames(1);
  expect([io.read8(0), io.read8(0xdc)]).toEqual([0x40, 0xfb]);
});
