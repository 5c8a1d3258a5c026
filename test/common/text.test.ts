import { expect, test } from "bun:test";
import { didYouMean } from "../../src/common/suggest.ts";
import { decodeText, printable } from "../../src/common/text.ts";
import { Random } from "../support/random.ts";

test("every way of saving a text decodes alike", () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const words = Array.from({ length: random.between(1, 20) }, () => random.pick(["café ", "A=1", "line\n", "über"]));
    const text = words.join("");
    const saved = text.replaceAll("\n", random.pick(["\n", "\r\n", "\r"]));
    const marked = `${random.pick(["", "\ufeff"])}${saved}`;
    const wide = Buffer.from(marked, "utf16le");
    for (const bytes of [Buffer.from(marked), wide, Buffer.from(wide).swap16(), Buffer.from(saved, "latin1")]) {
      expect(decodeText(bytes).text).toBe(text);
    }
  }
});

test("control characters are spelled out", () => {
  expect(printable("a\x1b[2J\x9b\té\n")).toBe("a\\x1B[2J\\x9B\té\n");
});

test("only a near word is suggested", () => {
  expect(didYouMean("snpa", ["run", "snap"])).toBe(" (did you mean snap?)");
  expect(didYouMean("elephant", ["run", "snap"])).toBe("");
});
