import { expect, test } from "bun:test";
import { InputDecoder } from "../../src/terminal/input/decoder.ts";
import { chord } from "../../src/terminal/input/events.ts";
import { Random } from "../support/random.ts";

function decode(...pieces: (string | Uint8Array)[]) {
  const decoder = new InputDecoder();
  return [...pieces.flatMap((piece) => decoder.feed(Buffer.from(piece))), ...decoder.flush()];
}

const KEYS = [
  ["a", "a", "a"],
  ["Z", "shift+z", "Z"],
  ["~", "shift+tilde", "~"],
  [" ", "space", " "],
  ["é", "", "é"],
  ["😀", "", "😀"],
  ["\r", "enter", ""],
  ["\x7f", "backspace", ""],
  ["\x03", "ctrl+c", ""],
  ["\x1bb", "alt+b", ""],
  ["\x1b[A", "up", ""],
  ["\x1bOD", "left", ""],
  ["\x1b[1;5C", "ctrl+right", ""],
  ["\x1b[Z", "shift+tab", ""],
  ["\x1bOR", "f3", ""],
  ["\x1b[1;2R", "shift+f3", ""],
  ["\x1b[[C", "f3", ""],
  ["\x1b[18;2~", "shift+f7", ""],
  ["\x1b[27;5;13~", "ctrl+enter", ""],
  ["\x1b[27u", "esc", ""],
  ["\x1b[97u", "a", "a"],
  ["\x1b[112:80;2;80u", "shift+p", "P"],
  ["\x1b[97;65;65u", "a", "A"],
  ["\x1b[1103::122;;1103u", "z", "я"],
  ["\x1b[57442;5u", "ctrl+lcontrol", ""],
  ["\x1b[57407u", "8_pad", ""],
];

test.each(KEYS)("%j is the key %s", (bytes, name, text) => {
  expect(decode(bytes).map((event) => [chord(event), event.text])).toEqual([[name, text]]);
});

test("the kitty protocol tells repeats and releases", () => {
  const events = decode("\x1b[C\x1b[1;1:2C\x1b[1;1:3C\x1b[122;1:3u");
  expect(events.map(({ action }) => action)).toEqual(["press", "repeat", "release", "release"]);
  expect(events[3]).toMatchObject({ code: "KEYCODE_Z", text: "" });
});

test("ESC is a key only when nothing follows it", () => {
  const decoder = new InputDecoder();
  expect(decoder.feed(Buffer.from("\x1b"))).toEqual([]);
  expect(decoder.waiting).toBe("escape");
  expect(decoder.flush().map(chord)).toEqual(["esc"]);
  expect(decode("\x1b\x1b[A\x1bP").map(chord)).toEqual(["esc", "up", "alt+shift+p"]);
});

test("a paste is text, and none of it is taken for keys", () => {
  expect(decode("\x1b[200~10 PRINT\r\n\x03\x1b[Aé\r\x1b[201~")).toEqual([{ kind: "paste", text: "10 PRINT\n[Aé\n" }]);
});

test("answers are reports", () => {
  const answers = ["_Gi=31;OK", "P>|kitty(0.26.5)", "[?31u", "[0n"];
  const events = decode(`\x1b${answers[0]}\x1b\\\x1b${answers[1]}\x1b\\\x1b${answers[2]}\x1b${answers[3]}`);
  expect(events).toEqual(answers.map((sequence) => ({ kind: "report", sequence })));
});

const SAMPLE = Buffer.from(`${KEYS.map(([bytes]) => bytes).join("")}\x1b[200~pasted\x1b[201~\x1b_Gi=31;OK\x1b\\`);

test("where the reads split the input makes no difference", () => {
  expect(decode(...Array.from(SAMPLE, (byte) => Uint8Array.of(byte)))).toEqual(decode(SAMPLE));
});

test("after damaged or endless input, the next key is understood", () => {
  const random = new Random(1);
  const endless = [`\x1b[${"1".repeat(5000)}`, `\x1b_G${"x".repeat(5000)}`, "\x1b[99999999999;;99999999999u"];
  for (const input of [...endless, ...Array.from({ length: 500 }, () => random.mutate(SAMPLE))]) {
    const decoder = new InputDecoder();
    const events = [...decoder.feed(Buffer.from(input)), ...decoder.flush()];
    expect(events.map(({ text = "" }) => text).join("")).not.toContain("\x1b");
    expect(chord(decoder.feed(Buffer.from("\x1b[A")).at(-1))).toBe("up");
  }
});
