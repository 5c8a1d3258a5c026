import { describe, expect, test } from "bun:test";
import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { parseSnapshot } from "../../../machines/spectrum/snapshot.ts";
import { SPECTRUM_SYSTEMS } from "../../../machines/spectrum/systems.ts";
import { UserError } from "../../../src/common/errors.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import { type Cassette, Transport } from "../../../src/emu/cassette.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { recognize } from "../../../src/emu/system.ts";
import { Random } from "../../support/random.ts";

async function start(source: string, { model = 0, media = {}, autostart = false } = {}) {
  const system = SPECTRUM_SYSTEMS[model];
  const { bytes } = assemble(source, { instructionSet: Z80_INSTRUCTIONS });
  const roms = system.roms.map(({ name }, number) => [
    name,
    { name, bytes: Buffer.concat([bytes, Buffer.of(number)]) },
  ]);
  const machine = await Machine.create(system, { media: { ...Object.fromEntries(roms), ...media }, autostart });
  const [cpu] = machine.processors;
  return { machine, cpu, io: cpu.spaces.get("io"), cassette: machine.device("cassette") as Cassette };
}

/** The T-states that an instruction takes if it starts in a given one. */
async function statesOf(instruction: string, { at, model = 0 }: { at: number; model?: number }) {
  const { machine, cpu } = await start(instruction, { model });
  Object.assign(cpu, { hl: 0x4000, bc: 0x40ff, elapsed: at });
  machine.run(cpu.time + 1);
  return cpu.cycles - at;
}

describe("the ULA", () => {
  test.each([
    [0, 14335],
    [1, 14361],
  ])("of model %d holds back a read from T-state %d", async (model, first) => {
    const delays = [];
    for (let state = -1; state < 9; state++)
      delays.push((await statesOf("ld a,(hl)", { at: first - 4 + state, model })) - 7);
    expect(delays).toEqual([0, 6, 5, 4, 3, 2, 1, 0, 0, 6]);
  });

  test("holds back its own port once, and another with a contended address in every T-state", async () => {
    expect(await statesOf("out ($fe),a", { at: 14335 - 8 })).toBe(11 + 6);
    expect(await statesOf("out ($ff),a", { at: 14335 - 8 })).toBe(11);
    expect(await statesOf("out (c),a", { at: 14335 - 8 })).toBe(12 + 6 + 6);
  });

  test("leaves what it fetches on the bus", async () => {
    const seen = [];
    for (let state = 14337; state < 14343; state++) {
      const { machine, cpu } = await start("in a,($ff)");
      for (const [index, address] of [0x4000, 0x5800, 0x4001, 0x5801].entries()) cpu.program.write8(address, index + 1);
      cpu.elapsed = state - 10;
      machine.run(cpu.time + 1);
      seen.push(cpu.a);
    }
    expect(seen).toEqual([0xff, 1, 2, 3, 4, 0xff]);
  });

  test("changes the border where the beam is", async () => {
    const { machine, cpu } = await start("out ($fe),a\n halt");
    cpu.elapsed = 14336 - 224 - 8;
    machine.runFrames(1);
    expect(machine.screen.pixels.indexOf(0)).toBe(47 * 352 + 48);
  });
});

test("the 128K pages RAM and ROM until it is locked, and has a sound chip", async () => {
  const { cpu, io } = await start("halt", { model: 1 });
  cpu.program.write8(0x4000, 42);
  io.write8(0x7ffd, 0x35);
  io.write8(0x7ffd, 0);
  io.write8(0xfffd, 1);
  io.write8(0xbffd, 0xff);
  expect([cpu.program.peek(0xc000), cpu.program.peek(1), io.read8(0xfffd)]).toEqual([42, 1, 0x0f]);
});

test("text becomes keys, with a gap between two of the same", async () => {
  const { machine, io } = await start("halt");
  machine.runFrames(200);
  machine.keyboard.postCoded('Aa"é{ENTER}');
  const rows: string[] = [];
  while (machine.keyboard.isPosting) {
    machine.runFrames(1);
    rows.push([0xfe, 0xfd, 0xdf, 0xbf, 0x7f].map((row) => ~io.peek((row << 8) | 0xfe) & 0x1f).join(""));
  }
  const strokes = rows.filter((row, frame) => row !== rows[frame - 1]);
  expect(strokes.join(" ")).toBe("11000 00000 01000 00000 00102 00000 00010 00000");
});

describe("the deck", () => {
  const cassette = { name: "a.tap", bytes: Uint8Array.of(3, 0, 0xff, 1, 0xfe) };

  test("plays while a loader listens, in a hurry if the tape was only asked to run", async () => {
    const loader = await start("@poll: in a,($fe)\n and $40\n jr @poll", { media: { cassette }, autostart: true });
    loader.machine.runFrames(51);
    expect([loader.cassette.position, loader.machine.hurrying]).toEqual([expect.closeTo(1, 1), true]);
    const menu = await start("@poll: in a,($fe)\n and $1f\n jr @poll", { media: { cassette } });
    menu.machine.runFrames(5);
    expect(menu.cassette.position).toBe(0);
  });

  test("hands a block straight to the ROM's routine, if the tape was only asked to run", async () => {
    const rom = `ld sp,0\n ld ix,$8000\n ld de,1\n ld a,$ff\n scf\n call $556\n halt
      .pad $556\n inc d\n ex af,af'\n dec d\n di\n .pad $562\n in a,($fe)\n jr *
      .pad $5e0\n cp 1\n ret`;
    const results = [];
    for (const autostart of [true, false]) {
      const { machine, cpu } = await start(rom, { media: { cassette }, autostart });
      machine.runFrames(1);
      results.push([cpu.program.peek(0x8000), cpu.ix, cpu.halt && cpu.f & 1]);
    }
    expect(results).toEqual([
      [1, 0x8001, 1],
      [0, 0x8000, 0],
    ]);
  });

  test("obeys a script", async () => {
    const { machine, cassette: deck } = await start("halt", { media: { cassette } });
    deck.seek(1);
    deck.setDirection(-1);
    deck.play();
    machine.runFrames(25);
    expect(deck.position).toBeCloseTo(0.5, 2);
    deck.motor = false;
    machine.runFrames(5);
    expect([deck.position, deck.transport]).toEqual([expect.closeTo(0.5, 2), Transport.PLAYING]);
  });

  test("records a leader after what is on the tape", async () => {
    const leader = "@edge: xor 8\n out ($fe),a\n ld b,164\n djnz *\n jr @edge";
    const tzx = { name: "a.tzx", bytes: Buffer.from("ZXTape!\x1a\x01\x14\x20\xe8\x03", "latin1") };
    const { machine, cassette: deck } = await start(leader, { media: { cassette: tzx } });
    expect(deck.recordedFile()).toBeUndefined();
    machine.runFrames(20);
    expect([...deck.recordedFile().subarray(0, 15)]).toEqual([...tzx.bytes, 0x13, 0xff]);
  });
});

describe("snapshots", () => {
  const sna = new Uint8Array(49179);
  sna.set([0x00, 0x80, 2, 3], 23);
  sna.set([0x34, 0x12], 27 + 0x4000);
  const runs = (byte: number) => [...new Array(64).fill([0xed, 0xed, 255, byte]).flat(), 0xed, 0xed, 64, byte];
  const header = (pc: number) => Object.assign(new Array(30).fill(0), { 0: 7, 6: pc, 12: 0x20 });
  const version1 = Uint8Array.from([...header(9), ...[1, 2, 3].flatMap(runs), 0, 0xed, 0xed, 0]);
  const pages = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((page) => [4, 1, page + 3, ...runs(page)]);
  const version3 = Uint8Array.from([...header(0), 54, 0, 0x34, 0x12, 4, 6, ...new Array(50).fill(0), ...pages]);

  test(".sna takes PC from the stack", async () => {
    const { cpu } = await start("halt", { media: { snapshot: { name: "a.sna", bytes: sna } } });
    expect([cpu.pc, cpu.sp, cpu.im]).toEqual([0x1234, 0x8002, 2]);
  });

  test(".z80 is unpacked, also into a 128K", async () => {
    const { cpu } = await start("halt", { model: 1, media: { snapshot: { name: "a.z80", bytes: version1 } } });
    expect([cpu.pc, cpu.a, ...[1, 0x4000, 0xbfff, 0xffff].map((at) => cpu.program.peek(at))]).toEqual([
      9, 7, 1, 1, 2, 3,
    ]);
  });

  test("one of a 128K goes to that model, whatever its name", async () => {
    const snapshot = { name: "game.bin", bytes: version3 };
    expect(recognize(snapshot, SPECTRUM_SYSTEMS).system.name).toBe("spec128");
    expect((await start("halt", { model: 1, media: { snapshot } })).cpu.program.peek(0xc000)).toBe(6);
    expect(start("halt", { media: { snapshot } })).rejects.toThrow("needs spec128");
  });

  test("damaged ones are read or refused", () => {
    const random = new Random(2);
    for (let i = 0; i < 600; i++) {
      const [name, bytes] = random.pick([
        ["a.sna", sna],
        ["a.z80", version1],
        ["a.z80", version3],
      ] as const);
      try {
        expect(parseSnapshot({ name, bytes: random.mutate(bytes) }).pages.get(5).length).toBe(0x4000);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }
  });
});
