import { expect, test } from "bun:test";
import { I8080 } from "../../cores/cpu/i8080/i8080.ts";
import { I8080_INSTRUCTIONS } from "../../cores/cpu/i8080/instruction-set.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { bareCpu } from "../support/bare-cpu.ts";

const i8080 = (source: string) => bareCpu((parent) => new I8080(parent, { tag: "maincpu", divider: 1 }), source);
const disassemble = (bytes) => I8080_INSTRUCTIONS.disassemble(0, (address) => bytes[address]);

test("decimal arithmetic, with the flags as they are pushed", async () => {
  const cpu = await i8080("mvi a,$38\n adi $69\n daa\n push psw\n pop b\n hlt");
  cpu.runUntil(39);
  expect([cpu.bc, cpu.cycles]).toEqual([0x0703, 39]);
});

test("an interrupt waits an instruction after ei, and ends a halt", async () => {
  const cpu = await i8080("ei\n hlt");
  cpu.acknowledge = () => 0xd7;
  cpu.setIrq(true);
  cpu.runUntil(12);
  expect([cpu.pc, cpu.cycles, cpu.inte, cpu.program.peek(0xfffe)]).toEqual([0x10, 4 + 7 + 11, 0, 2]);
});

test("whatever is disassembled assembles to the same text", () => {
  for (let opcode = 0; opcode < 256; opcode++) {
    const { text } = disassemble([opcode, 0x85, 0x12]);
    expect(disassemble(assemble(text, { instructionSet: I8080_INSTRUCTIONS }).bytes).text).toBe(text);
  }
});

test("calls are told from comparisons", () => {
  expect(disassemble([0xf4, 0x85, 0x12])).toMatchObject({ text: "cp   $1285", flow: "call", conditional: true });
  expect(disassemble([0xfe, 0x85]).flow).toBeUndefined();
});
