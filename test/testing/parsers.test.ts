import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseManifest } from "../../src/cli/test/manifest.ts";
import { optionsOf, planOf } from "../../src/cli/test/test-case.ts";
import { UserError } from "../../src/common/errors.ts";
import { decodeText } from "../../src/common/text.ts";
import { parsePresses } from "../../src/testing/presses.ts";
import { Transcript } from "../../src/testing/transcript.ts";
import { verdictOfText } from "../../src/testing/verdicts/protocols.ts";
import { Random } from "../support/random.ts";

test.each([
  ["01-special\n\n\nPassed\n", true],
  ["01:ok  02:ok\n\nPassed all tests", true],
  ["01:ok  02:04\n\nFailed 1 tests.\n", false],
  ["ld hl,(nnnn)..OK\nTests complete", true],
  ["daa..  ERROR **** crc expected:1 found:2\nTests complete", false],
  ["daa\n CRC 12345678 expected 9abcdef0\nTests complete", false],
  ["Passed the first part\n", undefined],
])("the text %p passes: %p", (text, passed) => {
  expect(verdictOfText(text)?.passed).toBe(passed);
});

test("presses have frames and buttons", () => {
  expect(parsePresses("60:Start, 90-150: Right + Button A,")).toEqual([
    { first: 60, last: 60, buttons: ["Start"] },
    { first: 90, last: 150, buttons: ["Right", "Button A"] },
  ]);
});

test("a flood of text is cut short", () => {
  const transcript = new Transcript();
  for (let i = 0; i < 1 << 20; i++) transcript.add(0x41);
  expect(transcript.text).toStartWith("[earlier output was dropped]");
  expect(transcript.text.length).toBeLessThan(600_000);
});

test.each([
  ['[{"rom":"a.gb","expct":"a.png"}]', 'test 1: unknown key "expct" (did you mean expect?)'],
  ['{"tests":[{}]}', 'it has no "rom"'],
  ['{"version":2,"tests":[]}', '"version" is not 1'],
  ["[".repeat(100_000), "not JSON"],
])("a wrong manifest is refused (%#)", (text, message) => {
  expect(() => parseManifest(text, ".")).toThrow(message);
});

test("a damaged manifest is read or refused", () => {
  const random = new Random(1);
  const original = readFileSync(join(import.meta.dir, "fixtures", "manifest-1.json"));
  for (let i = 0; i < 500; i++) {
    try {
      for (const entry of parseManifest(decodeText(random.mutate(original)).text, ".")) {
        expect(planOf(entry, optionsOf(entry)).limit).toBeObject();
      }
    } catch (error) {
      expect([error instanceof UserError, error.status]).toEqual([true, 2]);
    }
  }
});
