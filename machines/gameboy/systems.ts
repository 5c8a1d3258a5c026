/** Nintendo's Game Boy and Game Boy Color. */
import type { MediaFile, MediaSlot } from "../../src/emu/media.ts";
import { type RomFile, romRegion } from "../../src/emu/rom-set.ts";
import { Match, type System } from "../../src/emu/system.ts";
import { hasHeader, inspectCartridge, wantsColor } from "./cartridge/header.ts";

const SLOT: MediaSlot = {
  name: "cartridge",
  brief: "cart",
  tag: ":cartslot",
  extensions: [".bin", ".gb", ".gbc"],
  required: true,
};

function matchOf({ name, bytes }: MediaFile, color: boolean): Match {
  if (hasHeader(bytes)) return wantsColor(bytes) === color ? Match.CONTENT : Match.FAMILY;
  return name.toLowerCase().endsWith(color ? ".gbc" : ".gb") ? Match.NAME : Match.NONE;
}

function bootRoms(files: Parameters<typeof romRegion>[1]): RomFile[] {
  return romRegion(":maincpu", files).map((rom) => ({ ...rom, optional: true }));
}

function model(color: boolean): Omit<System, "name" | "description" | "year"> {
  return {
    manufacturer: "Nintendo",
    crystal: 4_194_304,
    slots: [SLOT],
    recognize: (file) => ({ match: matchOf(file, color), slot: SLOT.name }),
    inspect: inspectCartridge,
    async loadBoard() {
      const { buildGameBoy } = await import("./board.ts");
      return (machine) => buildGameBoy(machine, { color });
    },
    loadDemo: async () => ({ cartridge: (await import("./demo/demo.ts")).buildDemo(color) }),
  };
}

/** A cartridge that asks for colour goes to the second. */
export const GAME_BOY_SYSTEMS: readonly System[] = [
  {
    ...model(false),
    name: "gameboy",
    description: "Game Boy",
    year: "1990",
    roms: bootRoms([["dmg_boot.bin", 0x100, "59c8598e", "4ed31ec6b0b175bb109c0eb5fd3d193da823339f"]]),
  },
  {
    ...model(true),
    name: "gbcolor",
    description: "Game Boy Color",
    year: "1998",
    roms: bootRoms([
      ["gbc_boot.1", 0x100, "779ea374", "e4b40c9fd593a97a1618cfb2696f290cf9596a62"],
      ["gbc_boot.2", 0x700, "f741807d", "f943b1e0b640cf1d371e1d8f0ada69af03ebb396"],
    ]),
  },
];
