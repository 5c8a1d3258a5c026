// The VDP draws eight pixels at a time. Here it is held against the manual's rules, applied to one pixel at a time.
import { expect, test } from "bun:test";
import { megaDrive } from "../../support/megadrive.ts";
import { randomScene, type Scene, SPRITE_TABLE, sceneCartridge } from "../../support/megadrive-scene.ts";
import { Random } from "../../support/random.ts";

const LEVELS = [0, 29, 52, 70, 87, 101, 116, 130, 144, 158, 172, 187, 206, 228, 255];

function modelOf({ registers, vram, tables }: Scene) {
  const wide = registers[12] & 1;
  const tileHeight = (registers[12] & 6) === 6 ? 16 : 8;
  const scrollY = (entry: number) => tables.readUInt16BE(128 + 2 * entry) & 0x7ff;

  function tilePixel(name: number, [x, y, width = 1, height = 1]: number[]) {
    const across = name & 0x800 ? 8 * width - 1 - x : x;
    const down = name & 0x1000 ? tileHeight * height - 1 - y : y;
    const byte =
      vram[((((name & 0x7ff) + (across >> 3) * height) * tileHeight + down) * 4 + ((across & 7) >> 1)) & 0xffff];
    return { color: across & 1 ? byte & 15 : byte >> 4, palette: (name >> 13) & 3, high: name >> 15 };
  }

  function planePixel(plane: number, [x, y, line]: number[]) {
    const isPast = (register: number, cell: number) => cell >= (register & 31) === register >= 0x80;
    if (plane === 0 && (isPast(registers[18], line >> 3) || isPast(registers[17], x >> 4))) {
      const at = ((registers[3] & (wide ? 0x3c : 0x3e)) << 10) + Math.floor(y / tileHeight) * (wide ? 128 : 64);
      return tilePixel(vram.readUInt16BE(at + 2 * (x >> 3)), [x & 7, y % tileHeight]);
    }
    const scrollX = vram.readUInt16BE(
      (registers[13] << 10) + 4 * (line & [0, 7, 0xf8, 0xff][registers[11] & 3]) + 2 * plane,
    );
    const column = (x - (scrollX & 15)) >> 4;
    const columnScroll = column >= 0 ? scrollY(2 * column + plane) : wide * (scrollY(38) & scrollY(39));
    const [width, height] = [registers[16] & 3, registers[16] >> 4].map((code) => 32 * (code + 1));
    const slip = plane === 0 && registers[17] > 0 && registers[17] < 0x80 && column < registers[17] ? 16 : 0;
    const across = (x - scrollX + slip) & (8 * width - 1);
    const down = (y + (registers[11] & 4 ? columnScroll : scrollY(plane))) % (height * tileHeight);
    const table = plane === 0 ? registers[2] << 10 : registers[4] << 13;
    return tilePixel(vram.readUInt16BE(table + 2 * (Math.floor(down / tileHeight) * width + (across >> 3))), [
      across & 7,
      down % tileHeight,
    ]);
  }

  function spritePixel(x: number, y: number) {
    for (let link = 0, last = false; !last; last = link === 0) {
      const at = SPRITE_TABLE + 8 * link;
      const [across, down] = [x + 128 - vram.readUInt16BE(at + 6), y + 16 * tileHeight - vram.readUInt16BE(at)];
      const [width, height] = [(vram[at + 2] >> 2) + 1, (vram[at + 2] & 3) + 1];
      const inside = across >= 0 && across < 8 * width && down >= 0 && down < tileHeight * height;
      const pixel = inside && tilePixel(vram.readUInt16BE(at + 4), [across, down, width, height]);
      if (pixel.color) return pixel;
      link = vram[at + 3];
    }
    return { color: 0, palette: 0, high: 0 };
  }

  return (x: number, y: number) => {
    const [a, b] = [0, 1].map((plane) => planePixel(plane, [x, y, tileHeight === 16 ? y >> 1 : y]));
    const sprite = spritePixel(x, y);
    const front = (layers) => layers.find(({ color, high }) => color && high) ?? layers.find(({ color }) => color);
    let top = front([sprite, a, b]);
    let shade = registers[12] & 8 && !a.high && !b.high ? -1 : 0;
    if (registers[12] & 8 && top === sprite) {
      if (sprite.palette === 3 && sprite.color >= 14)
        [top, shade] = [front([a, b]), sprite.color === 14 ? shade + 1 : -1];
      else if (sprite.high || sprite.color === 14) shade = 0;
    }
    const word = tables.readUInt16BE(2 * (top ? 16 * top.palette + top.color : registers[7]));
    const level = (part: number) => LEVELS[[part, 2 * part, part + 7][shade + 1]];
    return (level((word >> 1) & 7) << 16) | (level((word >> 5) & 7) << 8) | level((word >> 9) & 7);
  };
}

test.each([
  ["whole planes", {}, [320, 224]],
  ["H32, by cell, with a window on the right", { 11: 2, 12: 0, 16: 0x11, 17: 0x89 }, [256, 224]],
  ["by line and column, with a window on the left and below", { 11: 7, 16: 3, 17: 3, 18: 0x94 }, [320, 224]],
  ["H32 by column, 128 tiles high", { 11: 5, 12: 0, 16: 0x30, 18: 4 }, [256, 224]],
  ["shadow and highlight", { 11: 3, 12: 0x89 }, [320, 224]],
  ["30 rows", { 1: 0x5c, 11: 3 }, [320, 240]],
  ["doubled by interlace", { 11: 7, 12: 0x87, 17: 0x90 }, [320, 448]],
])("draws %s", async (name, changes, [width, height]) => {
  const random = new Random(name.length);
  const scene = randomScene(random, { changes });
  const machine = await megaDrive(sceneCartridge(scene), { name: "megadriv" });
  machine.runFrames(6);
  const { screen } = machine;
  expect([screen.width, screen.height]).toEqual([width, height]);
  const model = modelOf(scene);
  const places = Array.from({ length: 12_000 }, () => [random.below(width), random.below(height)]);
  expect(places.filter(([x, y]) => screen.pixels[y * width + x] !== model(x, y)).slice(0, 5)).toEqual([]);
});
