import { describe, expect, test } from "bun:test";
import { M68000_INSTRUCTIONS as instructionSet, M68000 } from "../../cores/cpu/m68000/m68000.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { bareCpu } from "../support/bare-cpu.ts";
import { Random } from "../support/random.ts";

const STACK = 0x8000;
const START = 0x100;

/** A CPU about to run `source`. Every exception leads to `handler`, which is an RTE unless the source has one. */
async function cpuWith(source: string) {
  const handler = source.includes("handler:") ? "" : "handler: rte";
  const text = `.long ${STACK}, ${START}\n${".long handler\n".repeat(62)}${source}\n${handler}`;
  const build = (parent) => new M68000(parent, { tag: "maincpu", divider: 1 });
  const cpu = await bareCpu(build, text);
  const vectors: number[] = [];
  cpu.onException = (vector) => vectors.push(vector);
  return { cpu, vectors };
}

/** Runs one instruction or exception, and returns its cycles. */
function step(cpu: M68000) {
  const before = cpu.cycles;
  cpu.runUntil(cpu.time + 1);
  return cpu.cycles - before;
}

const run = (cpu: M68000, cycles = 2000) => cpu.runUntil(cpu.time + cycles);
const stackedWords = (cpu: M68000, count: number) =>
  Array.from({ length: count }, (_, i) => cpu.program.read16(cpu.r[15] + 2 * i));
const bytesOf = (source: string, origin = 0) => assemble(source, { instructionSet, origin }).bytes;

describe("the 68000", () => {
  test("takes the manual's cycles", async () => {
    const timings = {
      "moveq #3,d0": 4,
      "lea $2000.w,a0": 8,
      "move.l d0,(a0)+": 12,
      "add.l -4(a0),d0": 18,
      "lsl.w #4,d0": 14,
      "mulu #$ff,d0": 58,
      "divu #0,d0": 42,
    };
    const { cpu } = await cpuWith(Object.keys(timings).join("\n"));
    expect(Object.keys(timings).map(() => step(cpu))).toEqual(Object.values(timings));
    expect(cpu.r[0]).toBe(6 * 16 * 255);
  });

  test("runs the word that it had already fetched, not one written over it", async () => {
    const { cpu } = await cpuWith("lea next(pc),a0\nmove.w #$7002,(a0)\nnext: moveq #1,d0\nstop #$2700");
    run(cpu);
    expect(cpu.r[0]).toBe(1);
  });

  test("describes an odd access in a seven-word frame, and halts if that fails too", async () => {
    const { cpu, vectors } = await cpuWith("lea $1235.w,a0\nmove.w (a0),d0\nhandler: addq.l #1,sp\ntst.w (a0)");
    step(cpu);
    step(cpu);
    expect(stackedWords(cpu, 7)).toEqual([0x3015, 0, 0x1235, 0x3010, 0x2700, 0, START + 6]);
    run(cpu);
    expect([vectors, cpu.halted]).toEqual([[3, 3], true]);
  });

  test("changes stacks in user mode, and refuses privileged instructions there", async () => {
    const { cpu, vectors } = await cpuWith("lea $4000.w,a0\nmove a0,usp\nmove #0,sr\npea 7\nreset\nhandler: bra *");
    run(cpu);
    expect([vectors, cpu.otherStack, cpu.r[15]]).toEqual([[8], 0x3ffc, STACK - 6]);
  });

  test("traces each instruction begun with T set, after the instruction's own trap", async () => {
    const { cpu, vectors } = await cpuWith("move #$a700,sr\nnop\ntrap #2\nmove #$2700,sr\nnop\nbra *");
    run(cpu);
    expect(vectors).toEqual([9, 34, 9, 9]);
  });

  test("wakes from STOP for an interrupt above the mask, and takes level 7 once", async () => {
    const { cpu, vectors } = await cpuWith("stop #$2400\nhandler: bra *");
    for (const level of [4, 6, 7, 7]) {
      cpu.setInterruptLevel(level);
      run(cpu);
    }
    expect(vectors).toEqual([30, 31]);
    expect(stackedWords(cpu, 6)).toEqual([0x2600, 0, START + 4, 0x2400, 0, START + 4]);
  });
});

describe("the 68000's instruction set", () => {
  test("reads Motorola's spellings", () => {
    const encodings = {
      "move.l #1,a0": "207c00000001",
      "add.w #2,(a1)": "06510002",
      "move 4(sp),-(a7)": "3f2f0004",
      "movem.l d0-d2/a6,-(sp)": "48e7e002",
      "lea 8(pc,d1.l),a0": "41fb1806",
      "dbf d0,0": "51c8fffe",
      "bne 0": "66fe",
      "bne 6": "66000004",
      "bne.s 6": "6604",
      "tst.b $ff8000.w": "4a388000",
    };
    expect(Object.keys(encodings).map((source) => bytesOf(source).toHex())).toEqual(Object.values(encodings));
  });

  test.each([
    ["frob d0", "no instruction frob"],
    ["move.b a0,d0", "cannot take"],
    ["addq #9,d0", "9 is not within 1 to 8"],
    ["bra.s 2", "0 is not within"],
  ])("refuses %s", (source, message) => expect(() => bytesOf(source)).toThrow(message));

  test("assembles what it disassembles", () => {
    const random = new Random(1);
    const textOf = (bytes: Uint8Array) => instructionSet.disassemble(0x10000, (at) => bytes[at - 0x10000]).text;
    for (let n = 0; n < 4000; n++) {
      const bytes = random.bytes(10).map((byte, i) => (i > 0 && i % 2 === 0 ? byte & 0xf8 : byte));
      const text = textOf(bytes);
      if (!text.startsWith("dc.w")) expect(textOf(bytesOf(text.replace(/ ; \(\S+?\)/, ""), 0x10000))).toBe(text);
    }
  });
});
