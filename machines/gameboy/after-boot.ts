/** The state in which a boot ROM hands over to the cartridge, for starting without one. */
import { Interrupt } from "../../cores/cpu/sm83/sm83.ts";
import { COLOR_FLAG, HEADER_CHECKSUM, isByNintendo, LOGO, TITLE, wantsColor } from "./cartridge/header.ts";
import type { Lr35902 } from "./lr35902.ts";

/** What differs between a Game Boy, and a Game Boy Color with a colour or a monochrome program. */
const HANDOVERS = {
  monochrome: { af: 0x01b0, bc: 0x0013, de: 0x00d8, hl: 0x014d, divider: 0xabcc, line: 153, dot: 396 },
  color: { af: 0x1180, bc: 0x0000, de: 0xff56, hl: 0x000d, divider: 0x1ea0, line: 144, dot: 164 },
  compatible: { af: 0x1180, bc: 0x0000, de: 0x0008, hl: 0x007c, divider: 0x2678, line: 148, dot: 352 },
};

/** BGP, OBP0, OBP1 and LCDC. */
const REGISTERS = [
  [0xff47, 0xfc],
  [0xff48, 0xff],
  [0xff49, 0xff],
  [0xff40, 0x91],
];

/** The colours that a monochrome program gets, unless the boot ROM knows its title: background, then objects. */
const BACKGROUND_COLORS = [0x7fff, 0x1bef, 0x6180, 0x0000];
const OBJECT_COLORS = [0x7fff, 0x421f, 0x1cf2, 0x0000];

const TRADEMARK_TILE = 0x19;
const TRADEMARK = [0x3c, 0x42, 0xb9, 0xa5, 0xb9, 0xa5, 0x42, 0x3c];
const LOGO_WIDTH = 12;
const LOGO_IN_MAP = 0x1904;

/** The header's logo, at twice its size. Some programs go on to use these tiles. */
function drawLogo(vram: Uint8Array, { rom, withMap }: { rom: Uint8Array; withMap: boolean }): void {
  const rows = [...rom.subarray(LOGO, TITLE)]
    .flatMap((byte) => [byte >> 4, byte & 15])
    .map((nibble) => 3 * Number.parseInt(nibble.toString(2), 4))
    .flatMap((row) => [row, row]);
  vram.fill(0);
  for (const [index, row] of [...rows, ...TRADEMARK].entries()) vram[16 + 2 * index] = row;
  if (!withMap) return;
  for (let i = 0; i < 2 * LOGO_WIDTH; i++) vram[LOGO_IN_MAP + (i % LOGO_WIDTH) + (i < LOGO_WIDTH ? 0 : 32)] = i + 1;
  vram[LOGO_IN_MAP + LOGO_WIDTH] = TRADEMARK_TILE;
}

function setUpColor({ cpu }: Lr35902, rom: Uint8Array): void {
  const bus = cpu.program;
  const loadPalettes = (index: number, colors: number[]): void => {
    bus.write8(index, 0x80);
    for (const byte of colors.flatMap((color) => [color & 0xff, color >> 8])) bus.write8(index + 1, byte);
  };
  for (let i = 0; i < 16; i++) bus.write8(0xff30 + i, i & 1 ? 0xff : 0x00);
  bus.write8(0xff4c, wantsColor(rom) ? rom[COLOR_FLAG] & 0xc0 : 0x04);
  if (wantsColor(rom)) {
    loadPalettes(0xff68, new Array(32).fill(0x7fff));
    return;
  }
  loadPalettes(0xff68, BACKGROUND_COLORS);
  loadPalettes(0xff6a, [...OBJECT_COLORS, ...OBJECT_COLORS]);
  bus.write8(0xff00, 0x30);
  if (isByNintendo(rom)) cpu.b = rom.subarray(TITLE, COLOR_FLAG + 1).reduce((sum, byte) => sum + byte) & 0xff;
}

/** Does at once what the boot ROM of a DMG or a CGB would, and leaves the processor at the cartridge's entry. */
export function skipBoot(chip: Lr35902, rom: Uint8Array): void {
  const { cpu, ppu, apu, timer, color } = chip;
  const { divider, line, dot, ...registers } =
    HANDOVERS[!color ? "monochrome" : wantsColor(rom) ? "color" : "compatible"];
  Object.assign(cpu, registers, { sp: 0xfffe, pc: 0x0100 });
  if (!color && rom[HEADER_CHECKSUM] === 0) cpu.f = 0x80;
  if (color) setUpColor(chip, rom);
  drawLogo(ppu.vram.bytes, { rom, withMap: !color });
  timer.setDivider(divider);
  apu.skipChime();
  for (const [address, data] of REGISTERS) cpu.program.write8(address, data);
  cpu.program.write8(0xff50, 1);
  ppu.placeInVblank({ line, dot });
  cpu.setInterrupts(0, 1 << Interrupt.VBLANK);
}
