import { describe, expect, test } from "bun:test";
import { SM83_INSTRUCTIONS } from "../../cores/cpu/sm83/instruction-set.ts";
import { Interrupt, Sm83 } from "../../cores/cpu/sm83/sm83.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { bareCpu, step } from "../support/bare-cpu.ts";
import { Random } from "../support/random.ts";

const sm83 = (source: string) => bareCpu((parent) => new Sm83(parent), source);
const bytesOf = (source: string) => [...assemble(source, { instructionSet: SM83_INSTRUCTIONS }).bytes];
const disassemble = (bytes) => SM83_INSTRUCTIONS.disassemble(0, (address) => bytes[address] ?? 0);

describe("interrupts", () => {
  test("the most urgent is taken in 20 cycles, one instruction after ei", async () => {
    const cpu = await sm83("ld sp,$d000\n ei\n nop\n nop");
    cpu.setInterrupts(0x1f, (1 << Interrupt.TIMER) | (1 << Interrupt.JOYPAD));
    step(cpu, 3);
    expect([cpu.pc, step(cpu), cpu.pc, cpu.requested, cpu.ime]).toEqual([5, 20, 0x50, 0x10, false]);
  });

  test("halt with one pending and interrupts off reads the next byte twice", async () => {
    const cpu = await sm83("halt\n inc a\n jr *");
    cpu.setInterrupts(1, 1);
    step(cpu, 5);
    expect(cpu.a).toBe(2);
  });

  test("halt waits for a request, and an opcode that does not exist waits for ever", async () => {
    const cpu = await sm83("halt\n inc a\n .byte $d3\n inc a");
    cpu.setInterrupts(1, 0);
    step(cpu, 50);
    expect(cpu.a).toBe(0);
    cpu.request(Interrupt.VBLANK, cpu.time);
    step(cpu, 50);
    expect(cpu.a).toBe(1);
  });
});

describe("syntax", () => {
  test.each([
    [[0xf0, 0x44], "ld   a,($FF44)"],
    [[0xe2], "ld   ($FF00+c),a"],
    [[0xe8, 0xf4], "add  SP,$F4"],
    [[0xf8, 0xf4], "ld   hl,sp+$F4"],
    [[0x22], "ld   (hl+),a"],
    [[0x20, 0x05], "jr   nz,$0007"],
    [[0xcb, 0x46], "bit  0,(hl)"],
    [[0xd3], "db   d3"],
  ])("%p is MAME's %p", (bytes, text) => {
    expect(disassemble(bytes)).toMatchObject({ text, length: bytes.length });
  });

  test("every instruction assembles from its disassembly", () => {
    const random = new Random(1);
    for (let code = 0; code < 0x200; code++) {
      const bytes = code < 0x100 ? [code, random.below(256), random.below(255)] : [0xcb, code & 0xff];
      const { text, length } = disassemble(bytes);
      if (!text.startsWith("db")) expect([text, bytesOf(text)]).toEqual([text, bytes.slice(0, length)]);
    }
  });

  test("RGBDS's spellings work too", () => {
    expect(bytesOf("ldh [$ff80], a\n ldh a, [c]\n ld hl, sp-2")).toEqual([0xe0, 0x80, 0xf2, 0xf8, 0xfe]);
  });
});
