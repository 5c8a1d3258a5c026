import { expect, test } from "bun:test";
import { cleanSequence, isValidSequence, KEYS, sequenceOfTokens, tokenOfCode } from "../../src/lua/input/codes.ts";
import { CodePoller, SequencePoller } from "../../src/lua/input/pollers.ts";
import { Random } from "../support/random.ts";

test("any tokens read back as they are written, and cleaning keeps a valid sequence of keys", () => {
  const random = new Random(6);
  for (let round = 0; round < 500; round++) {
    const word = () =>
      random.pick([random.pick(KEYS), random.pick(KEYS), "OR", "NOT", "JOYCODE_1_BUTTON2", "junk", "KEYCODE_"]);
    const sequence = sequenceOfTokens(Array.from({ length: round % 7 }, word).join(" "));
    expect(sequenceOfTokens(sequence.map(tokenOfCode).join(" "))).toEqual(sequence);
    if (isValidSequence(sequence) && !sequence.includes("JOYCODE_1_BUTTON2"))
      expect(cleanSequence(sequence)).toEqual(sequence);
  }
});

test("a poller skips the key that started it, negates one pressed twice, and ends at a pause", () => {
  const keys = { codes: ["ENTER"] };
  const poller = new SequencePoller(new CodePoller(keys as never));
  poller.start(["Q"]);
  for (const [now, codes] of [["ENTER"], ["A"], ["A", "B"], [], ["B"]].entries()) {
    keys.codes = codes;
    expect(poller.poll(now)).toBe(false);
  }
  expect([poller.poll(1000), poller.sequence, poller.valid]).toEqual([true, ["Q", "OR", "A", "NOT", "B"], true]);
});
