import { afterEach, beforeEach, expect, jest, spyOn, test } from "bun:test";
import { Link } from "../../src/terminal/tty/link.ts";

let now = 0;
beforeEach(() => {
  now = 0;
  jest.useFakeTimers();
  spyOn(performance, "now").mockImplementation(() => now);
});
afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
});

/** Offers 50 frames a second for ten seconds to a link with an endless buffer. Gives figures for the last five. */
function simulate({ frameBytes, bytesPerMs, roundTrip }) {
  const link = new Link((bytes) => bytes.length);
  const answers = [roundTrip];
  link.expectAnswer(0);
  const result = { frames: 0, worstWait: 0 };
  for (let idleAt = 0; now < 10_000; now++, jest.advanceTimersByTime(1)) {
    for (; answers[0] <= now; answers.shift()) link.answered();
    if (now % 20 !== 0 || now <= roundTrip || !link.ready) continue;
    if (now >= 5000)
      Object.assign(result, { frames: result.frames + 1, worstWait: Math.max(result.worstWait, idleAt - now) });
    link.sendFrame(new Uint8Array(frameBytes));
    idleAt = Math.max(idleAt, now) + frameBytes / bytesPerMs;
    answers.push(idleAt + roundTrip);
  }
  return result;
}

test("a distant terminal on a fast link gets every frame", () => {
  expect(simulate({ frameBytes: 30_000, bytesPerMs: 10_000, roundTrip: 120 })).toEqual({ frames: 250, worstWait: 0 });
});

test.each([3000, 30_000, 200_000])("at 100 KB/s, frames of %d bytes fill the link without queueing", (frameBytes) => {
  const { frames, worstWait } = simulate({ frameBytes, bytesPerMs: 100, roundTrip: 30 });
  expect(frames * frameBytes).toBeGreaterThanOrEqual(400_000);
  expect(worstWait).toBeLessThan(100);
});

test("a terminal that answered only the probe stops the picture only for a moment", () => {
  const link = new Link((bytes) => bytes.length);
  link.answered();
  link.sendFrame(new Uint8Array(5000));
  expect(link.ready).toBe(false);
  jest.advanceTimersByTime(1500);
  expect(link.ready).toBe(true);
});

test("what a full terminal refuses goes later, in order", () => {
  let room = 3;
  let received = "";
  const link = new Link((bytes) => {
    const taken = Buffer.from(bytes.subarray(0, room)).toString();
    received += taken;
    room -= taken.length;
    return taken.length;
  });
  link.send("first ");
  link.send("second");
  expect([received, link.ready]).toEqual(["fir", false]);
  room = 100;
  jest.advanceTimersByTime(5);
  expect([received, link.ready]).toEqual(["first second", true]);
});
