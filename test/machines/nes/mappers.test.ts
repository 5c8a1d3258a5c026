import { expect, test } from "bun:test";
import { Random } from "../../support/random.ts";
import { cartridge, nesWith, stores } from "./cartridges.ts";

const serial = (address: number, value: number) => [address, ...[0, 1, 2, 3, 4].map((bit) => (value >> bit) & 1)];
const paired = (select: number, data: number) => (register: number, value: number) => [
  [select, register],
  [data, value],
];
const [mmc3, fme7, action53] = [paired(0x8000, 0x8001), paired(0x8000, 0xa000), paired(0x5000, 0x8000)];

async function run(options) {
  const nes = await nesWith(cartridge({ programKb: 128, patternKb: 32, ...options }));
  nes.machine.runFrames(2);
  return nes;
}

/** The 8 KB program banks, the first and fifth 1 KB pattern banks, and which nametables are the same memory. */
function layoutOf({ cpu, video }) {
  const program = [0x8000, 0xa000, 0xc000, 0xe000].map((address) => cpu.program.peek(address));
  const nametables = [0x2000, 0x2400, 0x2800, 0x2c00].map((address) => video.locate(address).offset >> 10);
  return `${program} ${video.peek(0)},${video.peek(0x1000)} ${nametables.join("")}`;
}

test.each([
  [1, [serial(0x8000, 0x1e), serial(0xa000, 3), serial(0xc000, 1), serial(0xe000, 2)], "4,5,14,15 12,4 0101"],
  [1, [serial(0x8000, 0x09), serial(0xa000, 3), serial(0xe000, 2)], "0,1,4,5 8,12 1111"],
  [2, [[0x8000, 3]], "6,7,14,15 0,4 0011"],
  [3, [[0x8000, 2]], "0,1,2,3 16,20 0011"],
  [4, [...mmc3(0, 11), ...mmc3(2, 7), ...mmc3(6, 5), ...mmc3(7, 9), [0xa000, 0]], "5,9,14,15 10,7 0101"],
  [4, [...mmc3(0, 11), ...mmc3(2, 7), ...mmc3(0xc6, 5)], "14,1,5,15 7,10 0011"],
  [7, [[0x8000, 0x12]], "8,9,10,11 0,4 1111"],
  [
    9,
    [
      [0xa000, 3],
      [0xc000, 2],
      [0xe000, 5],
      [0xf000, 1],
    ],
    "3,13,14,15 8,20 0011",
  ],
  [10, [[0xa000, 3]], "6,7,14,15 0,0 0101"],
  [11, [[0x8000, 0x21]], "4,5,6,7 16,20 0011"],
  [28, [...action53(0x80, 0x1e), ...action53(0x81, 1), ...action53(1, 5), ...action53(0, 1)], "2,3,6,7 8,12 0101"],
  [30, [[0xc000, 0x43]], "6,7,14,15 16,20 0011"],
  [
    34,
    [
      [0x7ffd, 1],
      [0x7ffe, 3],
      [0x7fff, 1],
    ],
    "4,5,6,7 12,4 0011",
  ],
  [66, [[0x8000, 0x21]], "8,9,10,11 8,12 0011"],
  [69, [...fme7(0, 9), ...fme7(4, 3), ...fme7(9, 7), ...fme7(11, 2), ...fme7(12, 3)], "7,0,2,15 9,3 1111"],
  [
    71,
    [
      [0xc000, 3],
      [0x9000, 0x10],
    ],
    "6,7,14,15 0,4 1111",
  ],
])("mapper %d switches banks, and a state brings them back", async (mapper, writes, layout) => {
  const options = { mapper, programKb: 128, patternKb: 32, code: stores(...writes) };
  const nes = await run(options);
  expect(layoutOf(nes)).toBe(layout);
  const fresh = await nesWith(cartridge(options));
  fresh.machine.loadState(nes.machine.saveState());
  expect(layoutOf(fresh)).toBe(layout);
});

test("with bus conflicts, a write is ANDed with the ROM", async () => {
  const { video } = await run({ mapper: 3, submapper: 2, programKb: 32, code: stores([0xa000, 3]) });
  expect(video.peek(0)).toBe(8);
});

test("the MMC1 ignores the second write of a read-modify-write", async () => {
  // The ROM holds 15 there: inc writes 15, then 16.
  const { cpu } = await run({ mapper: 1, code: `inc $e000\n${stores([0xe000, 1, 0, 0, 0])}` });
  expect(cpu.program.peek(0x8000)).toBe(6);
});

test("the MMC2 switches patterns after tile $FD is fetched", async () => {
  const { video } = await run({ mapper: 9, code: stores([0xb000, 1], [0xc000, 2]) });
  expect([video.read8(0x0fd8), video.read8(0), video.read8(0x0fe8), video.read8(0)]).toEqual([11, 4, 7, 8]);
});

test.each([
  [0x08, 260],
  [0x20, 260],
  [0x10, 324],
])("the MMC3 interrupts on its line with PPUCTRL %d", async (control, dot) => {
  const { machine, cpu } = await run({
    mapper: 4,
    code: `${stores([0x4017, 0x40], [0x2004, ...new Array(256).fill(0xff)], [0x2000, 0x80 | control], [0x2001, 0x18])} cli\njmp idle
      nmi: ${stores([0xc000, 100], [0xc001, 0], [0xe001, 0])} rti
      irq: sta $e000\nrti`,
  });
  const seen = [];
  cpu.onInterrupt = (line) => line === 0 && seen.push(machine.screen.beamY * 341 + machine.screen.beamX);
  machine.runFrames(3);
  // With the background in the upper table, the line before the first gives two clocks.
  const due = (control === 0x10 ? 98 : 99) * 341 + dot;
  expect(seen.map((position) => position >= due && position < due + 16)).toEqual([true, true, true]);
});

test("the FME-7 interrupts after its count of cycles", async () => {
  const writes = [[0x4017, 0x40], ...fme7(14, 0x10), ...fme7(15, 0x27), ...fme7(13, 0x81)];
  const { machine, cpu } = await nesWith(cartridge({ mapper: 69, code: `cli\n${stores(...writes)} irq:` }));
  let first: number;
  cpu.onInterrupt = () => {
    first ??= cpu.cycles;
  };
  machine.runFrames(1);
  expect(first - 10_000).toBeWithin(45, 58);
});

test("UNROM 512 saves by erasing and programming its flash", async () => {
  const unlock = [
    [0xc000, 1],
    [0x9555, 0xaa],
    [0xc000, 0],
    [0xaaaa, 0x55],
    [0xc000, 1],
  ];
  const erase = [...unlock, [0x9555, 0x80], ...unlock, [0xc000, 2], [0x8000, 0x30]];
  const write = [...unlock, [0x9555, 0xa0], [0xc000, 2], [0x8001, 0x42]];
  const { machine } = await run({ mapper: 30, patternKb: 0, flags: 2, code: stores(...erase, ...write) });
  expect([...machine.battery.save().subarray(0x8000, 0x8003)]).toEqual([0xff, 0x42, 0xff]);
});

test("random accesses crash no board", async () => {
  const random = new Random(2);
  for (const mapper of [0, 1, 2, 3, 4, 7, 9, 10, 11, 28, 30, 34, 66, 69, 71]) {
    const address = () => random.pick([0x2000 + random.below(8), 0x4000 + random.below(24), random.below(0x10000)]);
    const code = stores(...Array.from({ length: 600 }, () => [address(), random.below(256)]));
    const { machine } = await run({ mapper, flags: random.below(16) & ~4, code: `nmi:\nirq: ${code} jmp nmi` });
    machine.runFrames(3);
    expect(machine.screen.frame).toBe(5);
  }
});
