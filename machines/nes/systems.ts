/** The NES in its two regions. */
import type { MediaFile } from "../../src/emu/media.ts";
import { Match, type System } from "../../src/emu/system.ts";
import { isInes, parseInes, readHeader } from "./ines.ts";

function matchFor({ name, bytes }: MediaFile, isPal: boolean): Match {
  if (isInes(bytes)) return readHeader(bytes).isPal === isPal ? Match.CONTENT : Match.FAMILY;
  return /\.nes$/i.test(name) ? Match.NAME : Match.NONE;
}

const inspect: System["inspect"] = ({ bytes }, warn) => {
  const cartridge = parseInes(bytes, warn);
  const soldered = cartridge.verticalMirroring ? "vertical" : "horizontal";
  return {
    format: cartridge.isExact ? "NES 2.0" : "iNES",
    mapper: cartridge.mapper,
    submapper: cartridge.submapper,
    prgRom: cartridge.programSize,
    chrRom: cartridge.patternSize,
    prgRam: cartridge.workRamSize,
    chrRam: cartridge.patternSize > 0 ? 0 : cartridge.patternRamSize,
    mirroring: cartridge.fourScreens ? "four-screen" : soldered,
    battery: cartridge.hasBattery,
    trainer: cartridge.trainerSize > 0,
    region: cartridge.isPal ? "PAL" : "NTSC",
  };
};

function regional(region: "ntsc" | "pal"): Omit<System, "name" | "description" | "year" | "crystal"> {
  return {
    manufacturer: "Nintendo",
    slots: [
      { name: "cartridge", brief: "cart", tag: ":nes_slot", extensions: [".nes"], required: true, headerSize: 16 },
    ],
    recognize: (file) => ({ match: matchFor(file, region === "pal"), slot: "cartridge" }),
    inspect,
    async loadBoard() {
      const { buildNes } = await import("./board.ts");
      return (machine) => buildNes(machine, region);
    },
    loadDemo: async () => ({ cartridge: (await import("./demo/demo.ts")).buildDemo() }),
  };
}

/** `nes` and `nespal`. */
export const NES_SYSTEMS: readonly System[] = [
  {
    name: "nes",
    description: "Nintendo Entertainment System / Famicom (NTSC)",
    year: "1985",
    crystal: 21_477_272,
    ...regional("ntsc"),
  },
  {
    name: "nespal",
    description: "Nintendo Entertainment System (PAL)",
    year: "1987",
    parent: "nes",
    crystal: 26_601_712,
    ...regional("pal"),
  },
];
