/** The Mega Drive, as sold in its three markets. */
import type { MediaFile } from "../../src/emu/media.ts";
import { Match, type System } from "../../src/emu/system.ts";
import { inspectImage, layoutOf, type Region, regionsOf } from "./image.ts";

const NTSC_CRYSTAL = 53_693_175;
const PAL_CRYSTAL = 53_203_424;
const EXTENSIONS = [".smd", ".bin", ".md", ".gen"];
const PADS = ["mdpad", "md6button"];

/** Two of the extensions are also other things', so a file without a header must at least start like a program. */
function matchOf({ name, bytes }: MediaFile, region: Region): Match {
  const layout = layoutOf(bytes);
  if (layout.evidence === "header") return regionsOf(bytes, layout).includes(region) ? Match.CONTENT : Match.FAMILY;
  return layout.evidence === "vectors" || /\.(smd|gen)$/i.test(name) ? Match.NAME : Match.NONE;
}

function consoleFor(region: Region): Omit<System, "name" | "description" | "year"> {
  return {
    manufacturer: "Sega",
    crystal: region === "E" ? PAL_CRYSTAL : NTSC_CRYSTAL,
    slots: [{ name: "cartridge", brief: "cart", tag: ":mdslot", extensions: EXTENSIONS, required: true }],
    connectors: { ctrl1: PADS, ctrl2: PADS },
    recognize: (file) => ({ match: matchOf(file, region), slot: "cartridge" }),
    inspect: inspectImage,
    loadDemo: async () => ({ cartridge: (await import("./demo/demo.ts")).buildDemo() }),
    async loadBoard() {
      const { buildMegaDrive } = await import("./board.ts");
      return (machine) => buildMegaDrive(machine, region);
    },
  };
}

/** In the order in which they claim a cartridge that is for several markets. */
export const MEGA_DRIVE_SYSTEMS: readonly System[] = [
  { ...consoleFor("U"), name: "genesis", description: "Genesis (USA, NTSC)", year: "1989" },
  { ...consoleFor("E"), name: "megadriv", description: "Mega Drive (Europe, PAL)", year: "1990", parent: "genesis" },
  { ...consoleFor("J"), name: "megadrij", description: "Mega Drive (Japan, NTSC)", year: "1988", parent: "genesis" },
];
