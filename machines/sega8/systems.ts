/** Sega's 8-bit consoles. */
import type { SegaVdpModel } from "../../cores/video/sega-vdp/sega-vdp.ts";
import type { MediaFile, MediaSlot } from "../../src/emu/media.ts";
import { type RomFile, romRegion } from "../../src/emu/rom-set.ts";
import { type Board, Match, type System } from "../../src/emu/system.ts";
import { inspectImage, isForGameGear, parseImage } from "./image.ts";

const NTSC_CRYSTAL = 10_738_635;
const PAL_CRYSTAL = 10_640_685;
const EXTENSIONS = [".sms", ".gg", ".sg"] as const;
type Extension = (typeof EXTENSIONS)[number];

/** `di` and `im 1`, with which nearly every program for these consoles begins. */
const USUAL_START = [0xf3, 0xed, 0x56];

/**
 * The three consoles' cartridges look alike, and many headers name the wrong one. So content says that a file is for
 * one of them, and its extension says which; only failing that does the header.
 */
function matchOf({ name, bytes }: MediaFile, extension: Extension): Match {
  const { rom, header } = parseImage(bytes);
  const named = EXTENSIONS.find((ending) => name.toLowerCase().endsWith(ending));
  const isOurs = (named ?? (header && isForGameGear(header) ? ".gg" : ".sms")) === extension;
  if (header) return isOurs ? Match.CONTENT : Match.FAMILY;
  return isOurs && (named || USUAL_START.every((byte, at) => rom[at] === byte)) ? Match.NAME : Match.NONE;
}

function cartridgeSystem(
  extension: Extension,
): Pick<System, "manufacturer" | "slots" | "recognize" | "inspect" | "loadDemo"> {
  const slot: MediaSlot = {
    name: "cartridge",
    brief: "cart",
    tag: ":slot",
    extensions: [".bin", extension],
    required: true,
  };
  return {
    manufacturer: "Sega",
    slots: [slot],
    recognize: (file) => ({ match: matchOf(file, extension), slot: slot.name }),
    inspect: inspectImage,
    loadDemo: async () => ({ cartridge: (await import("./demo/demo.ts")).buildDemo(extension) }),
  };
}

function bootRom(file: Parameters<typeof romRegion>[1][number]): RomFile[] {
  return romRegion(":user1", [file]).map((rom) => ({ ...rom, optional: true }));
}

async function masterSystemBoard(model: SegaVdpModel): Promise<Board> {
  const { buildMasterSystem } = await import("./master-system.ts");
  return (machine) => buildMasterSystem(machine, model);
}

const SMS: System = {
  ...cartridgeSystem(".sms"),
  name: "sms",
  description: "Master System II",
  year: "1990",
  crystal: NTSC_CRYSTAL,
  roms: bootRom(["mpr-12808.ic2", 0x20000, "cf4a09ea", "3af7b66248d34eb26da40c92bf2fa4c73a46a051"]),
  loadBoard: () => masterSystemBoard("ntsc"),
};

/** In the order in which they claim a file. */
export const SEGA_8_BIT_SYSTEMS: readonly System[] = [
  SMS,
  {
    ...SMS,
    name: "smspal",
    description: "Master System II (PAL)",
    parent: "sms",
    crystal: PAL_CRYSTAL,
    loadBoard: () => masterSystemBoard("pal"),
  },
  {
    ...cartridgeSystem(".gg"),
    name: "gamegear",
    description: "Game Gear (Europe/America)",
    year: "1991",
    crystal: NTSC_CRYSTAL,
    roms: bootRom(["majbios.rom", 0x400, "0ebea9d4", "914aa165e3d879f060be77870d345b60cfeb4ede"]),
    loadBoard: () => masterSystemBoard("gamegear"),
  },
  {
    ...cartridgeSystem(".sg"),
    name: "sg1000",
    description: "SG-1000",
    year: "1983",
    crystal: NTSC_CRYSTAL,
    loadBoard: async () => (await import("./sg1000.ts")).buildSg1000,
  },
];
