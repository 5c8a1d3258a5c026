import { expect, test } from "bun:test";
import { M6502_INSTRUCTIONS as instructionSet } from "../../cores/cpu/m6502/instruction-set.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { bare6502 } from "../machines/nes/cartridges.ts";
import { Random } from "../support/random.ts";

const ORIGIN = 0x8000;
const disassemble = (bytes) => instructionSet.disassemble(ORIGIN, (address) => bytes[address - ORIGIN]);

/** Runs a program with an interrupt from a cycle on, and gives the return address that was pushed. */
async function interruptedAt(source: string, { cycle, nmi = false }) {
  const cpu = await bare6502(`${source}\n.pad $80, $ea\nstop: jmp stop\n.pad $fffa\n.word stop, 0, stop`);
  if (nmi) cpu.setNmi(true, cpu.time + cycle);
  else cpu.setIrq(1, true, cpu.time + cycle);
  cpu.runUntil(100);
  return cpu.program.peek(0x1fc);
}

test("every opcode's disassembly assembles to the same instruction", () => {
  const random = new Random(1);
  for (let round = 0; round < 1024; round++) {
    const { text, length } = disassemble([round & 0xff, random.below(256), random.pick([0, random.below(256)])]);
    const { bytes } = assemble(text, { instructionSet, origin: ORIGIN });
    expect([disassemble(bytes).text, bytes.length]).toEqual([text, length]);
  }
});

test.each([
  ["lda", "lda needs an operand"],
  ["stx $1234, y", "out of range"],
  ["bne $9000", "too far"],
  ["inx #1", 'inx cannot take "#1"'],
  ["bra $10", "no instruction bra"],
])("%s is refused", (source, message) => {
  expect(() => assemble(source, { instructionSet, origin: ORIGIN })).toThrow(message);
});

test("decimal mode adds and subtracts in tens", async () => {
  const cpu = await bare6502("sed\nclc\nlda #$58\nadc #$46\ntax\nsbc #$05\njmp *");
  cpu.runUntil(50);
  expect([cpu.x, cpu.a, cpu.flagsText]).toEqual([0x04, 0x99, "N.DI.."]);
});

test("an interrupt that comes in an instruction's last cycle waits for the next", async () => {
  expect(await interruptedAt("nop", { cycle: 1, nmi: true })).toBe(1);
  expect(await interruptedAt("nop", { cycle: 2, nmi: true })).toBe(2);
});

test("cli lets one more instruction run, even sei", async () => {
  expect(await interruptedAt("cli\nsei", { cycle: 0 })).toBe(2);
});

test("a taken branch within its page polls a cycle early", async () => {
  expect(await interruptedAt("bne next\nnext:", { cycle: 1, nmi: true })).toBe(2);
  expect(await interruptedAt("bne next\nnext:", { cycle: 2, nmi: true })).toBe(3);
});

test("a jammed CPU ignores interrupts until it is reset", async () => {
  const cpu = await bare6502("inx\nkil");
  cpu.setNmi(true, 50);
  cpu.runUntil(100);
  expect([cpu.x, cpu.s]).toEqual([1, 0xfd]);
  cpu.reset();
  cpu.runUntil(200);
  expect(cpu.x).toBe(2);
});
