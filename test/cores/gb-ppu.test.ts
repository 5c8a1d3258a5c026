import { expect, test } from "bun:test";
import { DRAWING_DOT, LineDrawer } from "../../cores/video/gb-ppu/line-drawer.ts";
import { CANVAS_SIZE } from "../../cores/video/gb-ppu/map-painter.ts";
import { Scene, WIDTH } from "../../cores/video/gb-ppu/scene.ts";
import { cartridgeOf, startGameBoy } from "../support/gameboy.ts";
import { Random } from "../support/random.ts";

const VRAM = new Random(1).bytes(0x4000);
const CANVAS = new Int32Array(CANVAS_SIZE);

function drawRandomLine(seed: number, { stride = 0 } = {}) {
  const random = new Random(seed);
  const oam = random.bytes(160).map((byte, at) => (at % 4 === 0 ? byte % 90 : at % 4 === 1 ? byte % 176 : byte));
  const scene = new Scene(VRAM, oam, seed % 3 > 0);
  const [lcdc, scx, scy] = random.bytes(3);
  const wx = random.pick([random.below(170), random.below(9), random.between(160, 167)]);
  const colorMode = seed % 3 === 2;
  Object.assign(scene, { lcdc, laggingLcdc: lcdc, scx, scy, wx, colorMode, priorityByX: !colorMode });
  Object.assign(scene, { windowArmed: random.below(4) > 0, windowRow: random.below(100) });
  scene.colors.set([...scene.colors.keys()]);
  const drawer = new LineDrawer(scene, CANVAS.fill(-1, 0, WIDTH));
  drawer.beginSearch();
  drawer.beginDrawing();
  for (let dot = DRAWING_DOT; stride > 0 && dot < drawer.hblankDot; dot += stride) drawer.settle(dot);
  while (!drawer.reachHblank());
  const { hblankDot } = drawer;
  drawer.endLine(456);
  return { seed, hblankDot, windowRow: scene.windowRow, pixels: CANVAS.subarray(0, WIDTH).join() };
}

test("a line drawn whole has the pixels and the length that the pipeline gives it, by dots or by tiles", () => {
  for (let seed = 0; seed < 6000; seed++) {
    const whole = drawRandomLine(seed);
    expect([drawRandomLine(seed, { stride: 1 }), drawRandomLine(seed, { stride: 456 })]).toEqual([whole, whole]);
  }
});

test.each([false, true])("what is kept of the maps' picture is never stale, with colour %p", async (color) => {
  const random = new Random(1);
  const [kept, fresh] = [
    await startGameBoy(cartridgeOf("jr *", { color })),
    await startGameBoy(cartridgeOf("jr *", { color })),
  ];
  const noise = random.bytes(kept.machine.memory.shares.get(":ppu:vram").bytes.length);
  for (const { machine, poke } of [kept, fresh]) {
    machine.memory.shares.get(":ppu:vram").bytes.set(noise);
    machine.memory.shares.get(":ppu:oam").bytes.set(noise.subarray(0, 160));
    machine.wasEdited.emit();
    for (let i = 0; color && i < 64; i++) poke(0xff68, i, 0xff69, noise[i]);
  }
  const changes = [
    () => [0x8000 + random.below(0x1800), random.below(256)],
    () => [0x9800 + random.below(0x800), random.below(256)],
    () => [0xff40, 0x80 | random.below(128)],
    () => [random.pick([0xff42, 0xff43, 0xff47, 0xff4a, 0xff4b, 0xff4f, 0xff68, 0xff69]), random.below(256)],
  ];
  for (let round = 0; round < 1500; round++) {
    const end = kept.machine.now + random.below(random.pick([500, 30_000]));
    const writes = random.pick(changes)();
    for (const { machine, poke } of [kept, fresh]) {
      while (machine.now < end) machine.run(end);
      poke(...writes);
    }
    fresh.machine.wasEdited.emit();
    expect([round, Bun.hash(kept.machine.screen.pixels)]).toEqual([round, Bun.hash(fresh.machine.screen.pixels)]);
  }
});

test("a tile that is edited behind the bus's back shows in the next frame", async () => {
  const { machine } = await startGameBoy(cartridgeOf());
  machine.runFrames(2);
  machine.memory.shares.get(":ppu:vram").bytes.fill(0xff, 0, 2);
  machine.wasEdited.emit();
  machine.runFrames(1);
  expect([machine.screen.pixels[0], machine.screen.pixels[WIDTH]]).toEqual([0, 0xffffff]);
});

test.each(["through the bus", "by an edit"])("an object that is moved %s shows from the next line", async (way) => {
  const { machine, poke, peek } = await startGameBoy(cartridgeOf());
  poke(0xff48, 0xff, 0x8000, 0, 0x8fe0, 0xff, 0xfe01, 8, 0xfe02, 0xfe, 0xff40, 0x93);
  while (peek(0xff44) !== 18 || (peek(0xff41) & 3) !== 0) machine.run(machine.now + 4);
  if (way === "through the bus") poke(0xfe00, 16 + 19);
  else {
    machine.memory.shares.get(":ppu:oam").bytes[0] = 16 + 19;
    machine.wasEdited.emit();
  }
  machine.runFrames(1);
  expect(machine.screen.pixels.indexOf(0)).toBe(19 * WIDTH);
});

test("skipping a loop that compares LY changes nothing", async () => {
  const random = new Random(1);
  for (let round = 0; round < 40; round++) {
    const waits = Array.from({ length: 4 }, (_, i) => {
      const line = random.pick([0, 1, 144, 152, 153, random.below(154)]);
      const condition = random.pick(line === 0 ? ["nz", "z"] : ["nz", "z", "c", "nc"]);
      const load = random.pick(["ldh a,($44)", "ld a,($ff44)"]);
      return `wait${i}: ${load}\n cp ${line}\n jr ${condition},wait${i}\n ldh a,($04)\n add a,b\n ld b,a`;
    });
    const source = `ld a,$05\n ldh ($07),a\n ldh ($ff),a\n ei\n${waits.join("\n")}\n jp wait0`;
    const rom = cartridgeOf(source, { color: round % 2 === 0 });
    const [plain, watched] = [await startGameBoy(rom), await startGameBoy(rom)];
    watched.cpu.hook = () => false;
    for (let end = 0; end < 400_000; end += random.below(30_000)) {
      const [a, b] = [plain, watched].map(({ machine, cpu }) => {
        while (machine.now < end) machine.run(end);
        return [source, cpu.cycles, ...cpu.registers.map(({ get }) => get())];
      });
      expect(a).toEqual(b);
    }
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
