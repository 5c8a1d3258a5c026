import { describe, expect, test } from "bun:test";
import { Z80_INSTRUCTIONS } from "../../cores/cpu/z80/instruction-set.ts";
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { bareCpu, step } from "../support/bare-cpu.ts";
import { Random } from "../support/random.ts";

const z80 = (source: string) => bareCpu((parent) => new Z80(parent, { tag: "maincpu", divider: 1 }), source);
const bytesOf = (source: string) => [...assemble(source, { instructionSet: Z80_INSTRUCTIONS }).bytes];
const disassemble = (bytes) => Z80_INSTRUCTIONS.disassemble(0, (address) => bytes[address] ?? 0);

test.each(["jp *", "jr *", "jr z,*", "djnz *\n halt", "im 1\n ei\n jp *"])(
  "%j ends a slice as if stepped",
  async (source) => {
    const cpus = [await z80(source), await z80(source)];
    cpus[1].hook = () => false;
    const [fast, slow] = cpus.map((cpu) =>
      [1001, 2002, 5003].map((time) => {
        cpu.runUntil(time);
        cpu.setIrq(true);
        return [cpu.cycles, ...cpu.registers.map((register) => register.get())];
      }),
    );
    expect(fast).toEqual(slow);
  },
);

describe("interrupts", () => {
  test("one that waited through an NMI's handler is taken one instruction after retn", async () => {
    const cpu = await z80("im 1\n ei\n .fill 20\n .pad $38\n halt\n .pad $66\n nop\n retn");
    step(cpu, 3);
    cpu.setNmi(true);
    cpu.setIrq(true);
    cpu.runUntil(cpu.time + 500);
    expect([cpu.pc, cpu.sp, cpu.program.peek(0xfffe)]).toEqual([0x39, 0xfffe, 5]);
  });

  test.each([
    [0, 0x10, 13],
    [1, 0x38, 13],
    [2, 0x1234, 19],
  ])("mode %d goes to %d in %d T-states, one instruction after ei", async (mode, address, states) => {
    const cpu = await z80(`im ${mode}\n ei\n nop\n .pad $d7\n .word $1234`);
    cpu.acknowledge = () => 0xd7;
    cpu.setIrq(true);
    step(cpu, 3);
    expect(cpu.pc).toBe(4);
    expect([step(cpu), cpu.pc, cpu.iff1, cpu.program.peek(0xfffe)]).toEqual([states, address, 0, 4]);
  });

  test("an NMI comes once an edge, wakes a halt, and retn restores IFF1", async () => {
    const cpu = await z80("ei\n halt\n nop\n .pad $66\n retn");
    step(cpu, 5);
    cpu.setNmi(true);
    expect([step(cpu), cpu.pc, cpu.iff1, cpu.iff2]).toEqual([11, 0x66, 0, 1]);
    cpu.setNmi(true);
    step(cpu, 2);
    expect([cpu.pc, cpu.iff1]).toEqual([3, 1]);
  });

  test("none is taken within a run of prefixes, however long", async () => {
    const cpu = await z80("im 1\n ei\n .fill 60000, $dd\n ld iy,5");
    step(cpu, 3);
    cpu.setIrq(true);
    while (cpu.iff1) step(cpu);
    expect([cpu.iy, cpu.cycles]).toEqual([5, 12 + 60000 * 4 + 14 + 13]);
  });

  test("one that follows ld a,i clears the copy of IFF2", async () => {
    const cpu = await z80("im 1\n ei\n ld a,i");
    step(cpu, 3);
    expect(cpu.flagsText).toBe(".Z...P..");
    cpu.setIrq(true);
    step(cpu);
    expect(cpu.flagsText).toBe(".Z......");
  });
});

test("a halt counts refresh cycles while it skips ahead", async () => {
  const cpu = await z80("halt");
  cpu.runUntil(401);
  expect([cpu.cycles, cpu.r]).toEqual([404, 101]);
});

test("a handler can add wait states", async () => {
  const cpu = await z80("out (1),a");
  cpu.io.map([{ start: 1, end: 1, write: () => cpu.wait(3) }]);
  expect(step(cpu)).toBe(14);
});

test.each([
  [[0x18, 0xfe], "jr   $0000"],
  [[0xdd, 0x36, 0x85, 0x12], "ld   (ix-$7b),$12"],
  [[0xfd, 0xcb, 0x01, 0x00], "rlc  b=(iy+$01)"],
  [[0xdd, 0x00], "db   $dd"],
  [[0xed, 0x4c], "neg  *"],
])("%j disassembles as %s", (bytes, text) => {
  expect(disassemble(bytes).text).toBe(text);
});

test("whatever is disassembled assembles to the same text", () => {
  const random = new Random(1);
  for (const prefix of [[], [0xcb], [0xed], [0xdd], [0xfd], [0xdd, 0xcb, 0x80]]) {
    for (let opcode = 0; opcode < 256; opcode++) {
      const { text } = disassemble([...prefix, opcode, ...random.bytes(2)]);
      if (!/^db|[=*]/.test(text)) expect(disassemble(bytesOf(text)).text).toBe(text);
    }
  }
});

test("the assembler tells memory from brackets, and refuses what does not fit", () => {
  expect(bytesOf("ld a,(1+2)*(3)\n LD A,(3)\n ld b,(ix)")).toEqual([0x3e, 9, 0x3a, 3, 0, 0xdd, 0x46, 0]);
  expect(() => bytesOf("jr 200")).toThrow("out of range");
  expect(() => bytesOf("ld bc,de")).toThrow("no instruction");
});
