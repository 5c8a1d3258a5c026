import { expect, test } from "bun:test";
import { DRAWING_DOT, LineDrawer } from "../../cores/video/gb-ppu/line-drawer.ts";
import { Scene, WIDTH } from "../../cores/video/gb-ppu/scene.ts";
import { cartridgeOf, startGameBoy } from "../support/gameboy.ts";
import { Random } from "../support/random.ts";

const VRAM = new Random(1).bytes(0x4000);

function drawRandomLine(seed: number, { dotByDot }) {
  const random = new Random(seed);
  const oam = random.bytes(160).map((byte, at) => (at % 4 === 0 ? byte % 90 : at % 4 === 1 ? byte % 176 : byte));
  const scene = new Scene(VRAM, oam, seed % 3 > 0);
  const [lcdc, scx, scy] = random.bytes(3);
  const wx = random.pick([random.below(170), random.below(9), random.between(160, 167)]);
  const colorMode = seed % 3 === 2;
  Object.assign(scene, { lcdc, laggingLcdc: lcdc, scx, scy, wx, colorMode, priorityByX: !colorMode });
  Object.assign(scene, { windowArmed: random.below(4) > 0, windowRow: random.below(100) });
  scene.colors.set([...scene.colors.keys()]);
  const drawer = new LineDrawer(scene, new Int32Array(WIDTH));
  drawer.beginSearch();
  drawer.beginDrawing();
  if (dotByDot) drawer.settle(DRAWING_DOT);
  while (!drawer.reachHblank());
  const { hblankDot } = drawer;
  drawer.endLine(456);
  return { seed, hblankDot, windowRow: scene.windowRow, pixels: drawer.pixels.join() };
}

test("a line drawn whole has the pixels and the length that the pipeline gives it", () => {
  for (let seed = 0; seed < 6000; seed++) {
    expect(drawRandomLine(seed, { dotByDot: false })).toEqual(drawRandomLine(seed, { dotByDot: true }));
  }
});

test.each([
  ["a plain line", [], 172],
  ["fine scroll", [0xff43, 5], 177],
  ["a window", [0xff4b, 50, 0xff40, 0xb1], 178],
  ["an object at a tile's start", [0xfe00, 26, 0xfe01, 16, 0xff40, 0x93], 183],
  ["an object at a tile's end", [0xfe00, 26, 0xfe01, 23, 0xff40, 0x93], 178],
])("with %s, mode 3 takes Pan Docs' number of dots", async (_, writes, dots) => {
  const { machine, poke, peek } = await startGameBoy(cartridgeOf("nop\n".repeat(2000)));
  poke(...writes);
  let cycles = 0;
  for (machine.run(4400); peek(0xff44) <= 10; machine.run(machine.now + 1)) {
    if (peek(0xff44) === 10 && (peek(0xff41) & 3) === 3) cycles++;
  }
  expect(cycles).toBe(Math.floor(dots / 4));
});

test("a palette that is written in mid-line shows from there on", async () => {
  const source = "wait: ldh a,($44)\n cp 20\n jr nz,wait\n .fill 28\n ld a,$ff\n ldh ($47),a\n jr *";
  const { machine } = await startGameBoy(cartridgeOf(source));
  machine.runFrames(1);
  expect(machine.screen.pixels.indexOf(0) - 20 * WIDTH).toBeWithin(50, 100);
});

test("frames go on at their rate while the display is off", async () => {
  const { machine } = await startGameBoy(cartridgeOf("xor a\n ldh ($40),a\n jr *"));
  machine.runFrames(1);
  const start = machine.now;
  machine.runFrames(3);
  expect([machine.now - start, new Set(machine.screen.pixels)]).toEqual([3 * 70224, new Set([0xffffff])]);
});
