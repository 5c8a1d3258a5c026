import { expect, test } from "bun:test";
import { M6502_INSTRUCTIONS as instructionSet } from "../../cores/cpu/m6502/instruction-set.ts";
import { UserError } from "../../src/common/errors.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { Random } from "../support/random.ts";

const SOURCE = `
        .org $8000
first:  lda SLOT        ; defined later, and still in zero page
@loop:  bne @loop
second: .byte <second, "a;b", ';', %101, 2 + 3 * 4
@loop:  .word @loop
        .align 16
        .fill 2, -1
SLOT = (1 << 4) | 2`;

test("labels, locals, expressions and directives", () => {
  const { bytes, symbols } = assemble(SOURCE, { instructionSet });
  expect(Buffer.from(bytes).toString("hex")).toBe("a512d0fe04613b623b050e0b80000000ffff");
  expect(symbols.get("first@loop")).toBe(0x8002);
});

test.each([
  ["nop\njmp nowhere", "line 2: nowhere is not defined"],
  ["a1: nop\na1: nop", "a1 is defined twice"],
  [".byte 256", "does not fit"],
  [`.byte ${"(".repeat(5000)}1`, "cannot understand"],
])("a mistake is named (%#)", (source, message) => {
  expect(() => assemble(source, { instructionSet })).toThrow(message);
});

test("damaged source assembles or gives a clean error", () => {
  const random = new Random(1);
  let refused = 0;
  for (let round = 0; round < 500; round++) {
    try {
      assemble(Buffer.from(random.mutate(Buffer.from(SOURCE))).toString("latin1"), { instructionSet });
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(100);
});
