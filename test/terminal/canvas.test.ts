import { describe, expect, test } from "bun:test";
import { Canvas } from "../../src/terminal/screen/canvas.ts";
import { distance } from "../../src/terminal/screen/colours.ts";
import { Abilities } from "../../src/terminal/tty/abilities.ts";
import { fit } from "../../src/terminal/video/fit.ts";
import { Random } from "../support/random.ts";
import { CELL, TerminalModel } from "../support/terminal-model.ts";

const WINDOW = { x: 0, y: 0, width: 40, height: 16 };
/** Sixel's colours are percentages, which these levels are exactly. */
const LEVELS = [0, 51, 102, 153, 204, 255];

function rig(video, changes = {}) {
  const abilities = Object.assign(new Abilities({}), { trueColour: true, cell: CELL, ...changes });
  const canvas = new Canvas(WINDOW, { video, abilities });
  const screen = new TerminalModel({ columns: WINDOW.width, rows: WINDOW.height, sixel: video === "sixel" });
  const send = () => {
    const bytes = canvas.finish();
    screen.feed(bytes);
    return bytes.length;
  };
  return { canvas, screen, send };
}

function noise(random: Random, { width, height, colours = 20 }) {
  const level = () => (colours > 100 ? random.below(256) : random.pick(LEVELS));
  const palette = Array.from({ length: colours }, () => (level() << 16) | (level() << 8) | level());
  const pixels = new Int32Array(width * height);
  for (let i = 0; i < pixels.length; i++) pixels[i] = i > 0 && random.below(2) ? pixels[i - 1] : random.pick(palette);
  return { width, height, pixels, aspect: width / height };
}

function stretched(picture, { width, height }) {
  return Int32Array.from({ length: width * height }, (_, i) => {
    const y = Math.floor((Math.floor(i / width) * picture.height) / height);
    return picture.pixels[y * picture.width + Math.floor(((i % width) * picture.width) / width)];
  });
}

/** The window's pixels when a picture fills an area and there is nothing else. */
function windowWith(picture, area) {
  const width = area.width * CELL.width;
  const source = stretched(picture, { width, height: area.height * CELL.height });
  const stride = WINDOW.width * CELL.width;
  const pixels = new Int32Array(stride * WINDOW.height * CELL.height).fill(-1);
  for (let y = 0; y < area.height * CELL.height; y++) {
    pixels.set(source.subarray(y * width, (y + 1) * width), (area.y * CELL.height + y) * stride + area.x * CELL.width);
  }
  return pixels;
}

const differences = (one, other) => one.reduce((count, pixel, i) => count + Number(pixel !== other[i]), 0);

test("a picture is centred, as large as fits, with its aspect", () => {
  const window = { x: 0, y: 0, width: 200, height: 58 };
  expect(fit(window, { aspect: 4 / 3, cell: CELL })).toEqual({ x: 22, y: 0, width: 155, height: 58 });
  expect(fit({ ...window, width: 30 }, { aspect: 3 / 4, cell: CELL })).toEqual({ x: 0, y: 19, width: 30, height: 20 });
  const limit = { width: 1000, height: 1000 };
  expect(fit(window, { aspect: 4 / 3, cell: CELL, limit })).toMatchObject({ width: 99, height: 37 });
});

describe("text", () => {
  test("a screen drawn by difference equals one drawn afresh", () => {
    const random = new Random(2);
    const kept = rig("blocks");
    for (let frame = 0; frame < 60; frame++) {
      const fresh = rig("blocks");
      for (let count = random.below(30); count > 0; count--) {
        const text = random.pick(["plain", "日本語", "é→😀", "   ", "a日b"]);
        const at = { x: random.between(-3, 41), y: random.between(-1, 3), background: random.pick([-1, 0x123456]) };
        const reverse = random.below(2) === 0;
        for (const { canvas } of [kept, fresh]) canvas.write(text, { ...at, reverse });
      }
      kept.send();
      fresh.send();
      expect(kept.screen.cells).toEqual(fresh.screen.cells);
    }
  });

  test("control characters are spelt out, and text is cut at its width", () => {
    const { canvas, screen, send } = rig("blocks");
    canvas.write("a\x1b[2J\nb", { x: 1, y: 0 });
    canvas.write("日本語", { x: 0, y: 1, width: 5 });
    canvas.cursor = { x: 3, y: 2 };
    send();
    expect(screen.lines.slice(0, 2)).toEqual([" a\\x1B[2J b", "日本"]);
    expect([screen.cursor, screen.modes.has(25)]).toEqual([{ x: 3, y: 2 }, true]);
  });
});

describe("half-blocks", () => {
  test("a picture of the window's size comes back exactly, and one changed pixel costs one cell", () => {
    const { canvas, screen, send } = rig("blocks");
    const picture = noise(new Random(3), { width: 40, height: 32, colours: 500 });
    canvas.showPicture(picture, WINDOW);
    send();
    picture.pixels[333] ^= 0x808080;
    canvas.showPicture(picture, WINDOW);
    expect(send()).toBeLessThan(80);
    expect(screen.blocks().pixels).toEqual([...picture.pixels]);
  });

  test("shrinking averages, so a thin line stays", () => {
    const { canvas, screen, send } = rig("blocks");
    const pixels = new Int32Array(80 * 64).fill(0xc86400, 80, 160);
    canvas.showPicture({ width: 80, height: 64, pixels, aspect: 80 / 64 }, WINDOW);
    send();
    expect(screen.blocks().pixels.slice(39, 41)).toEqual([0x643200, 0]);
  });

  test("with 256 colours, each pixel gets the nearest", () => {
    const { canvas, screen, send } = rig("blocks", { trueColour: false });
    const picture = noise(new Random(4), { width: 40, height: 32, colours: 500 });
    canvas.showPicture(picture, WINDOW);
    send();
    const steps = [0, 95, 135, 175, 215, 255];
    const palette = steps.flatMap((r) => steps.flatMap((g) => steps.map((b) => (r << 16) | (g << 8) | b)));
    for (let level = 8; level < 240; level += 10) palette.push(level * 0x010101);
    const least = [...picture.pixels].map((pixel) => Math.min(...palette.map((entry) => distance(pixel, entry))));
    expect(screen.blocks().pixels.map((shown, i) => distance(shown, picture.pixels[i]))).toEqual(least);
  });
});

describe.each(["kitty", "iterm"])("%s", (video) => {
  test.each([20, 256, 5000])("a picture of %d colours comes back exactly", async (colours) => {
    const { canvas, screen, send } = rig(video);
    const picture = noise(new Random(colours), { width: 120, height: 90, colours });
    const area = canvas.showPicture(picture, { x: 3, y: 2, width: 30, height: 9 });
    send();
    const size = { width: 240, height: 180 };
    expect(screen.image).toMatchObject(area);
    expect(await screen.imagePixels()).toEqual({ ...size, pixels: stretched(picture, size) });
  });
});

test("a kitty image is placed in four pieces around a word", () => {
  const { canvas } = rig("kitty");
  canvas.showPicture(noise(new Random(1), { width: 20, height: 15 }), WINDOW);
  canvas.write("menu", { x: 10, y: 5 });
  expect(
    Buffer.from(canvas.finish())
      .toString()
      .match(/x=.*?r=\d+/g),
  ).toEqual([
    "x=0,y=0,w=40,h=10,c=40,r=5",
    "x=0,y=10,w=10,h=2,c=10,r=1",
    "x=14,y=10,w=26,h=2,c=26,r=1",
    "x=0,y=12,w=40,h=18,c=40,r=9",
  ]);
});

describe("sixel", () => {
  test("pictures of any size come back exactly, frame after frame", () => {
    const random = new Random(5);
    for (let round = 0; round < 12; round++) {
      const { canvas, screen, send } = rig("sixel");
      const picture = noise(random, { width: random.between(1, 200), height: random.between(1, 200) });
      const pane = {
        x: random.below(9),
        y: random.below(5),
        width: random.between(1, 40),
        height: random.between(1, 16),
      };
      for (let frame = 0; frame < 3; frame++) {
        picture.pixels[random.below(picture.pixels.length)] = 0xff33cc;
        const area = canvas.showPicture(picture, pane);
        send();
        expect(differences(screen.sixelPixels.pixels, windowWith(picture, area))).toBe(0);
      }
    }
  });

  test("only changed cells are sent, text is left out, and the picture returns when it goes", () => {
    const { canvas, screen, send } = rig("sixel");
    const picture = noise(new Random(6), { width: 40, height: 30 });
    const area = canvas.showPicture(picture, WINDOW);
    canvas.write("menu", { x: 10, y: 5 });
    send();
    expect(screen.sixels).toHaveLength(4);
    canvas.showPicture(picture, WINDOW);
    send();
    expect(differences(screen.sixelPixels.pixels, windowWith(picture, area))).toBe(0);
    picture.pixels[0] ^= 0xff;
    canvas.showPicture(picture, WINDOW);
    send();
    expect(screen.sixels.at(-1)).toMatchObject({ x: 0, y: 0, ...CELL });
  });

  test.each([16, 256])("a picture of too many colours is brought down to %d near ones", (sixelColours) => {
    const { canvas, screen, send } = rig("sixel", { sixelColours });
    const picture = noise(new Random(7), { width: 100, height: 75, colours: 5000 });
    const wanted = windowWith(picture, canvas.showPicture(picture, WINDOW));
    send();
    const error = wanted.reduce((sum, pixel, i) => sum + distance(pixel, screen.sixelPixels.pixels[i]), 0);
    expect(screen.sixels[0].colours).toBe(sixelColours);
    // Colours spread evenly through the cube would be this far apart.
    expect(Math.sqrt(error / wanted.length)).toBeLessThan(256 / Math.cbrt(sixelColours));
  });
});

describe.each(["blocks", "kitty", "iterm", "sixel"])("%s", (video) => {
  test("an unchanged frame costs nothing, and a picture that goes leaves nothing", () => {
    const { canvas, screen, send } = rig(video);
    const picture = noise(new Random(8), { width: 64, height: 48 });
    const sizes = [0, 1].map(() => {
      canvas.showPicture(picture, WINDOW);
      canvas.write("over it", { x: 10, y: 5 });
      return send();
    });
    expect(sizes[1]).toBe(0);
    expect(screen.lines[5]).toContain("over it");
    send();
    expect(screen.text.trim()).toBe("");
    expect(screen.sixelPixels.pixels.some((pixel) => pixel >= 0)).toBe(false);
    if (video === "kitty") expect(screen.image).toBeUndefined();
  });
});
