import { expect, test } from "bun:test";
import { LineEditor } from "../../src/terminal/line-editor.ts";
import { KEYS } from "../support/pty.ts";
import { eventsOf } from "./keys.ts";

function edit(sent: string) {
  const lines = [];
  const editor = new LineEditor({
    submit: (line) => lines.push(line),
    complete: (text) => {
      const start = text.lastIndexOf(" ") + 1;
      return { start, candidates: ["bpset", "bpclear", "step"].filter((word) => word.startsWith(text.slice(start))) };
    },
  });
  for (const event of eventsOf(sent)) editor.handle(event);
  return { editor, lines, shown: `${editor.before}|${editor.after}` };
}

test.each([
  [`ac${KEYS.left}b`, "ab|c"],
  [`a😀e\u0301${KEYS.backspace}${KEYS.left}`, "a|😀"],
  ["one two\x17", "one |"],
  ["one two\x1bb\x0b\x01\x19", "two|one "],
  ["one two\x01\x1bf\x04\x15", "|two"],
  [`first\rsecond\rdraft${KEYS.up}${KEYS.up}${KEYS.up}`, "first|"],
  [`first\rdraft${KEYS.up}${KEYS.down}${KEYS.down}`, "draft|"],
  ["help s\t", "help step|"],
  ["x\t", "x|"],
])("%j leaves %s", (sent, shown) => {
  expect(edit(sent).shown).toBe(shown);
});

test("Tab goes as far as the candidates agree, and offers them until the next key", () => {
  expect(edit("b\t")).toMatchObject({ shown: "bp|", editor: { candidates: ["bpset", "bpclear"] } });
  expect(edit("b\ts").editor.candidates).toEqual([]);
});

test("history leaves out blank lines and repeats", () => {
  expect(edit("go\rgo\r\r")).toMatchObject({ lines: ["go", "go", ""], editor: { history: ["go"] } });
});

test("each line of a paste is entered", () => {
  expect(edit("\x1b[200~a\rb\rc\x1b[201~")).toMatchObject({ lines: ["a", "b"], shown: "c|" });
});

test("a long line scrolls to keep the cursor in view", () => {
  expect(edit("abcdef日本").editor.view(6)).toEqual({ text: "f日本", cursor: 5 });
  expect(edit("abcdef日本\x01").editor.view(7)).toEqual({ text: "abcdef", cursor: 0 });
});
