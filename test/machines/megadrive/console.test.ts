import { describe, expect, test } from "bun:test";
import { buildDemo } from "../../../machines/megadrive/demo/demo.ts";
import type { Machine } from "../../../src/emu/machine.ts";
import { cartridgeOf, megaDrive } from "../../support/megadrive.ts";
import { Random } from "../../support/random.ts";

const TAKE_Z80 = "move.w #$100,$a11100\nmove.w #$100,$a11200";

async function registersAfter(source: string, options = {}) {
  const machine = await megaDrive(cartridgeOf(source), options);
  machine.runFrames(1);
  return [...machine.processors[0].r];
}

test.each([
  ["genesis", 0xa0, 59.92],
  ["megadriv", 0xe0, 49.7],
  ["megadrij", 0x20, 59.92],
])("%s says what it is", async (name, version, rate) => {
  const { processors, screen } = await megaDrive(cartridgeOf(""), { name });
  expect(processors[0].program.read8(0xa10001)).toBe(version);
  expect(screen.refreshRate).toBeCloseTo(rate, 2);
});

describe("pads", () => {
  async function readings(pad: string, buttons: string[]) {
    const machine = await megaDrive(cartridgeOf(""), { plugged: { ctrl1: pad } });
    for (const field of machine.inputs.fields) field.pressed = buttons.includes(field.name);
    const { program } = machine.processors[0];
    program.write8(0xa10003, 0x40);
    program.write8(0xa10009, 0x40);
    const sweep = (length: number) => {
      machine.runFrames(1);
      return Array.from({ length }, (_, i) => {
        program.write8(0xa10003, i & 1 ? 0x40 : 0);
        return program.read8(0xa10003);
      });
    };
    sweep(2);
    return sweep(8);
  }

  test("three buttons", async () => {
    expect(await readings("mdpad", ["P1 Up", "P1 A", "P1 C"])).toEqual(Array(4).fill([0x22, 0x5e]).flat());
  });

  test("six buttons, counting from a pause", async () => {
    expect(await readings("md6button", ["P1 Start", "P1 X"])).toEqual([0x13, 0x7f, 0x13, 0x7f, 0x10, 0x7b, 0x1f, 0x7f]);
  });
});

describe("the Z80", () => {
  test("gives up its bus only on request", async () => {
    const source = `move.b #7,$a00000\nmove.b $a11100,d0\n${TAKE_Z80}\nmove.b $a11100,d1\nmove.w #$1234,$a00002\nmove.l $a00000,d2`;
    const [before, after, bytes] = await registersAfter(source);
    expect([before & 1, after & 1, bytes]).toEqual([1, 0, 0x1212]);
  });

  test("reads the cartridge and writes RAM through its window", async () => {
    // ld a,($8100); ld b,9; ld hl,$6000; ld (hl),1; djnz -4; ld ($8000),a; halt
    const program = [0x3a, 0, 0x81, 6, 9, 0x21, 0, 0x60, 0x36, 1, 0x10, 0xfc, 0x32, 0, 0x80, 0x76];
    const upload = program.map((byte, at) => `move.b #${byte},$a00000 + ${at}`).join("\n");
    const [letter] = await registersAfter(`${TAKE_Z80}\n${upload}\nclr.w $a11100\nwait: move.b $ff8000,d0\nbeq wait`);
    expect(letter).toBe("S".charCodeAt(0));
  });
});

test("TAS does not write", async () => {
  expect((await registersAfter("tas $ff0000\nmove.b $ff0000,d0"))[0]).toBe(0);
});

test("the reset button starts the program again and keeps RAM", async () => {
  const machine = await megaDrive(cartridgeOf("addq.b #1,$ff0000"));
  machine.runFrames(1);
  machine.inputs.fields.find(({ name }) => name === "Reset Button").pressed = true;
  machine.runFrames(2);
  expect(machine.processors[0].program.peek(0xff0000)).toBe(2);
});

test("peeking at every port changes no state", async () => {
  const machine = await megaDrive(buildDemo().bytes);
  machine.runFrames(5);
  const before = machine.saveState();
  for (const page of [0xa000, 0xa040, 0xa07f, 0xa100, 0xa111, 0xa130, 0xc000]) {
    for (let at = 0; at < 0x100; at++) machine.processors[0].program.peek((page << 8) + at);
  }
  for (let at = 0; at < 0x10000; at++) machine.processors[1].program.peek(at);
  expect(machine.saveState()).toEqual(before);
});

/** Random writes to the VDP, the sound chips, the arbiter and the Z80's RAM, with every interrupt allowed. */
function havoc(random: Random) {
  const word = (address: number, value = random.below(0x10000)) => `move.w #${value},${address}`;
  const steps = [
    () =>
      word(
        0xc00004,
        0x8000 + (random.pick([0, 2, 3, 4, 5, 10, 11, 12, 13, 15, 16, 17, 18, 19, 22, 23]) << 8) + random.below(256),
      ),
    () => word(0xc00004, 0x8114 | random.below(256)),
    () => `${word(0xc00004, 0x9401)}\n${word(0xc00004, random.below(0x8000))}\n${word(0xc00004)}`,
    () => word(random.pick([0xc00000, 0xc00000, 0xc00010, 0xa11100, 0xa11200, 0xa06000, 0xa10002])),
    () => `move.w ${random.pick([0xc00000, 0xc00004, 0xc00008])},d0`,
    () =>
      `${TAKE_Z80}\n${word(0xa00000 + 2 * random.below(32))}\n${word(0xa04000)}\nmove.b #${random.below(256)},$a04001`,
  ];
  return cartridgeOf(
    `move #$2000,sr\nagain:\n${Array.from({ length: 500 }, () => random.pick(steps)()).join("\n")}\njmp again`,
  );
}

const fingerprint = ({ screen, samples, now }: Machine) => [now, Bun.hash(screen.pixels), Bun.hash(samples)];

test.each([1, 2, 3])("under random writes, stopping and saving anywhere changes nothing (seed %d)", async (seed) => {
  const random = new Random(seed);
  const bytes = havoc(random);
  const [plain, ...pair] = [await megaDrive(bytes), await megaDrive(bytes), await megaDrive(bytes)];
  for (let frame = 0; frame < 12; frame++) {
    while (pair[0].run(pair[0].now + random.below(150_000)) !== "frame") {
      pair[0].synchronize();
      pair[1].restore(pair[0].capture());
      pair.reverse();
    }
    plain.runFrames(1);
    expect(fingerprint(pair[0])).toEqual(fingerprint(plain));
  }
});
