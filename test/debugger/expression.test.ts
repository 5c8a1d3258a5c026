import { expect, test } from "bun:test";
import { ExpressionError } from "../../src/debugger/expression/error.ts";
import { Expression } from "../../src/debugger/expression/expression.ts";
import { processorSymbols } from "../../src/debugger/expression/machine-symbols.ts";
import { SymbolTable } from "../../src/debugger/expression/symbol-table.ts";
import { Random } from "../support/random.ts";
import { fingerprint, machineOf } from "./harness.ts";
import { M68000_PROGRAM, nesCartridge } from "./programs.ts";

const machine = await machineOf("nes", nesCartridge());
const symbols = processorSymbols(machine.processors[0]);
const value = (text: string, table = symbols) => new Expression(text, { symbols: table }).evaluate();

function faultOf(text: string) {
  try {
    value(text);
  } catch (error) {
    return error instanceof ExpressionError ? `${error.offset} ${error.message}` : error;
  }
}

test.each([
  ["10 + $10 + 0x10 + #10 + 0o10 + 0b10", 68n],
  ["0b12", 0xb12n],
  ["'ab'", 0x6162n],
  ["-1", 2n ** 64n - 1n],
  ["-1 > 0", 1n],
  ["1 << 41", 2n],
  ["1 + 2 * 3 << 1 | 1", 15n],
  ["5 mod 3 lt 3 and not 0", 1n],
  ["s8(80) + abs(-80) + bit(ff0, 4, 4) + if(0, 1, 2) + min(1, 2) + max(1, 2)", 20n],
  ["w@fffc + 1", 0x8001n],
  ["nes_slot:cart:prg_rom.md@0", 0xa99affa2n],
  ["temp0 = 5, temp0++ + ++temp0", 12n],
  ["temp1 = 0, 0 && (temp1 = 7), temp1", 7n],
  ["temp2 = 10, d@10 = 0, b@temp2++ += 3, w@10 + temp2", 0x14n],
  ["a = 1ff, A", 0xffn],
])("%s", (text, expected) => expect(value(text)).toBe(expected));

test.each([
  ["1 + nope", "4 unknown symbol"],
  ["#1f", "0 invalid number"],
  ["1 ? 2", "2 invalid token"],
  ["4 / (1 - 1)", "5 divide by zero"],
  ["1 + frame = 1", "0 not an lvalue"],
  ["(1", "0 unbalanced parentheses"],
  ["min(1)", "3 too few parameters (at least 2 required)"],
  ["ib@0", "0 unknown symbol"],
])("%s is refused", (text, expected) => expect(faultOf(text)).toBe(expected));

test("nesting and length have limits", () => {
  expect(value(`${"(".repeat(200)}1${")".repeat(200)}`)).toBe(1n);
  expect(faultOf(`${"(".repeat(1000)}1${")".repeat(1000)}`)).toContain("nested more than 256 deep");
  expect(faultOf(`${"~".repeat(1000)}1`)).toContain("nested more than 256 deep");
  expect(faultOf(`${"1+".repeat(100_000)}1`)).toContain("more than 4096 tokens");
});

test("a table of one's own has its symbols, its parent's and another base", () => {
  const table = new SymbolTable(machine.root, symbols);
  table.add({ name: "Twice", minParameters: 1, maxParameters: 1, call: ([n]) => 2n * n });
  table.addVariable("n");
  expect(new Expression("n = twice(21), n + maincpu.b@32768", { symbols: table, base: 10 }).evaluate()).toBe(
    42n + 0xa2n,
  );
});

test("@ leaves a device alone, and ! does not", () => {
  machine.runFrames(3);
  machine.run(machine.now + 3000);
  const before = fingerprint(machine);
  expect([value("b@2002 & 80"), value("b@2002 & 80")]).toEqual([0x80n, 0x80n]);
  expect(fingerprint(machine)).toBe(before);
  expect([value("b!2002 & 80"), value("b@2002 & 80")]).toEqual([0x80n, 0n]);
});

test("a 16-bit bus is big-endian, and other CPUs are reached by tag", async () => {
  const table = processorSymbols((await machineOf("genesis", M68000_PROGRAM.bytes)).processors[0]);
  expect(value("d@ff0001 = 11223344, q@ff0000 >> 18 & ffffffff", table)).toBe(0x11223344n);
  expect(value("genesis_snd_z80.w@10 = 1234, genesis_snd_z80.b@10", table)).toBe(0x34n);
});

test("random expressions agree with JavaScript's reading of them", () => {
  const random = new Random(5);
  const operand = () => `0x${random.between(1, 0xffff).toString(16)}N`;
  for (let i = 0; i < 500; i++) {
    // These are the operators under which wrapping at the end is the same as wrapping throughout.
    const text =
      Array.from({ length: 6 }, () => `${random.pick(["", "~"])}${operand()} ${random.pick([..."+-*&|^"])} `).join("") +
      operand();
    expect(value(text.replaceAll("N", ""))).toBe(
      BigInt.asUintN(64, new Function(`return ${text.replaceAll("N", "n")}`)()),
    );
  }
});

test("a damaged expression gives a value or an ExpressionError", () => {
  const random = new Random(6);
  const sample = Buffer.from("temp0 += if(maincpu.pb@(x + #10) >= 'a', bit(w@fffc, 4, 8), ~$ff / s8(a)) << 2");
  for (let i = 0; i < 3000; i++) {
    const fault = faultOf(Buffer.from(random.mutate(sample)).toString("latin1"));
    expect(fault ?? "").toBeString();
  }
});
