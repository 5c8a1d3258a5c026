import { describe, expect, test } from "bun:test";
import { GAME_BOY_RIGS } from "../../../machines/gameboy/rigs.ts";
import { GAME_BOY_SYSTEMS } from "../../../machines/gameboy/systems.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { cartridgeOf, startGameBoy } from "../../support/gameboy.ts";
import { Random } from "../../support/random.ts";
import { listen, loudnessOf } from "../../support/sound.ts";

const SWITCH_SPEED = "ld a,$30\n ldh ($00),a\n ld a,1\n ldh ($4d),a\n stop\n nop";

test.each([...GAME_BOY_SYSTEMS])("the demo of $name draws and plays", async (system) => {
  const machine = await Machine.create(system, {
    media: await system.loadDemo(),
    warn: (text) => expect(text).toBe(""),
  });
  expect(loudnessOf(listen({ machine }).left)).toBeGreaterThan(1000);
  expect(new Set(machine.screen.pixels).size).toBe(system.name === "gbcolor" ? 13 : 4);
});

test.each([...GAME_BOY_RIGS])("the rig $name runs", async (rig) => {
  const machine = await Machine.create(rig);
  machine.runFrames(3);
  expect(machine.seconds).toBeCloseTo(3 / 60, 1);
});

test("a boot ROM runs first, and leaves when FF50 is written", async () => {
  const more = { "dmg_boot.bin": { name: "boot", bytes: new Uint8Array(256).fill(0x55) } };
  const { cpu, poke, peek } = await startGameBoy(cartridgeOf(), { more });
  expect([cpu.pc, peek(0x40), peek(0x100)]).toEqual([0, 0x55, 0xc3]);
  poke(0xff50, 1);
  expect(peek(0x40)).toBe(0xd9);
});

test("a button wakes stop, and reads in its row", async () => {
  const { machine, peek } = await startGameBoy(
    cartridgeOf("ld a,$10\n ldh ($00),a\n stop\n nop\n ld ($c000),a\n jr *"),
  );
  machine.runFrames(2);
  expect(peek(0xc000)).toBe(0);
  for (const field of machine.inputs.fields) field.pressed = /Start|Left/.test(field.name);
  machine.runFrames(1);
  expect([peek(0xc000), peek(0xff00), peek(0xff0f) & 0x10]).toEqual([0x10, 0xd7, 0x10]);
});

test("double speed doubles the processor, until a reset", async () => {
  const { machine, cpu, peek } = await startGameBoy(cartridgeOf(`${SWITCH_SPEED}\n jr *`, { color: true }));
  machine.runFrames(2);
  expect([cpu.clock, peek(0xff4d)]).toEqual([8388608, 0xfe]);
  machine.softReset();
  expect([cpu.clock, cpu.pc]).toEqual([4194304, 0x100]);
});

test("an illegal opcode locks the processor up, and says where", async () => {
  const { machine, cpu, warnings } = await startGameBoy(cartridgeOf("nop\n .byte $dd\n jr *"));
  machine.runFrames(2);
  expect([cpu.pc, warnings]).toEqual([0x152, ["the processor has locked up on an illegal opcode at $0151"]]);
});

test("taps see the processor's use of high RAM", async () => {
  const { machine, cpu } = await startGameBoy(cartridgeOf("ld a,7\n ldh ($90),a\n ldh a,($90)\n jr *"));
  for (const access of ["read", "write"] as const) {
    cpu.program.tap({ access, start: 0xff90, end: 0xff90, callback: (_, data) => data + 1 });
  }
  machine.runFrames(1);
  expect(cpu.a).toBe(9);
});

test("a monochrome program finds no colour registers", async () => {
  const { peek, poke } = await startGameBoy(cartridgeOf(), { color: true });
  poke(0xd000, 1, 0xff70, 3);
  expect([peek(0xd000), peek(0xff70), peek(0xff4d)]).toEqual([1, 0xff, 0xff]);
});

test("video DMA moves a block in each horizontal blank", async () => {
  const { machine, poke, peek } = await startGameBoy(cartridgeOf("jr *", { color: true }));
  poke(0xff51, 0x00, 0xff52, 0x40, 0xff53, 0x10, 0xff54, 0x00, 0xff55, 0x82);
  machine.run(12 * 456);
  expect([peek(0xff55), peek(0x901f), peek(0x9020)]).toEqual([0, 0xd9, 0]);
});

/** Writes to every register at odd moments, between halts and loops that poll. */
function restlessProgram(random: Random, color: boolean) {
  const pieces = [
    () =>
      `ld a,${random.below(256)}\n ldh (${random.pick([1, 2, 4, 5, 6, 7, 0x41, 0x42, 0x43, 0x45, 0x47, 0x4a, 0x4b])}),a`,
    () => `ld a,${random.below(256)}\n ldh (${random.between(0x10, 0x25)}),a`,
    () => `ld a,${random.below(256) | 0x80}\n ldh (${random.pick([0x14, 0x19, 0x1a, 0x1e, 0x23, 0x40, 0x68, 0x69])}),a`,
    () =>
      `ld a,${random.below(256)}\n ld (${random.pick([random.between(0x8000, 0x9fff), random.between(0xfe00, 0xfe9f)])}),a`,
    () => `ldh a,(${random.pick([0x04, 0x05, 0x0f, 0x26, 0x41, 0x44, 0x77])})\n add a,e\n ld e,a\n ldh ($42),a`,
    () => `ldh a,($41)\n and 3\n jr nz,*-4`,
    () => `ldh a,($44)\n and 3\n cp ${random.below(4)}\n jr nz,*-6`,
    () => `ld a,${random.below(256)}\n ldh ($40),a\n ld a,$f3\n ldh ($40),a`,
    () => random.pick(["halt\n nop", "ld a,$c0\n ldh ($46),a", `ld a,${random.below(256) & 0x87}\n ldh ($55),a`]),
  ];
  const body = Array.from({ length: 400 }, () => random.pick(random.below(8) ? pieces.slice(0, 7) : pieces)());
  const speed = color && random.below(2) ? SWITCH_SPEED : "";
  return `${speed}\n ld a,$0f\n ldh ($ff),a\n ei\n again: ${body.join("\n")}\n jp again`;
}

function digestOf({ screen, samples, now, processors: [cpu] }: Machine) {
  return [
    now,
    Bun.hash.crc32(screen.pixels),
    Bun.hash.crc32(samples),
    ...cpu.registers.map((register) => register.get()),
  ];
}

describe.each([false, true])("with colour %p", (color) => {
  test("looking, stopping, and going on from a state in another machine change nothing", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const random = new Random(seed);
      const rom = cartridgeOf(restlessProgram(random, color), { color });
      const [plain, ...pair] = await Promise.all([0, 1, 2].map(() => startGameBoy(rom)));
      const noise = random.bytes(0x2000);
      for (const { machine, cpu } of [plain, ...pair]) {
        for (const tag of [":ppu:vram", ":wram"]) machine.memory.shares.get(tag).bytes.set(noise);
        // A hook also keeps waiting loops from being skipped.
        if (machine !== plain.machine) cpu.hook = () => false;
      }
      for (let frame = 0; frame < 8; frame++) {
        plain.machine.runFrames(1);
        while (pair[0].machine.run(pair[0].machine.now + random.below(12000)) !== "frame") {
          if (random.below(2)) pair[0].machine.synchronize();
          pair[0].peek(0xff00 + random.below(0x80));
          pair[1].machine.restore(pair[0].machine.capture());
          pair.reverse();
        }
        expect([seed, frame, ...digestOf(pair[0].machine)]).toEqual([seed, frame, ...digestOf(plain.machine)]);
      }
    }
  });

  test("random bytes run as a cartridge", async () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      // Without the opcodes that hang the processor, it gets further.
      const rom = random
        .bytes(0x10000)
        .map((byte) => (/^(10|76|d[3bd]|e[34bcd]|f[4cd])$/.test(byte.toString(16)) ? 0xe0 : byte));
      const { machine } = await startGameBoy(rom, { color });
      machine.runFrames(10);
      expect(machine.seconds).toBeWithin(0.1, 0.4);
    }
  });
});
