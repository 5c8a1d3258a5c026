/** Sinclair's ZX Spectrums. */
import { UserError } from "../../src/common/errors.ts";
import { hex } from "../../src/common/text.ts";
import type { MediaFile, MediaSlot } from "../../src/emu/media.ts";
import type { RomFile } from "../../src/emu/rom-set.ts";
import { Match, type System } from "../../src/emu/system.ts";
import { PAGE_SIZE } from "./pages.ts";
import { parseSnapshot, type Snapshot } from "./snapshot.ts";
import { kindByContent, tapeKind } from "./tape/kind.ts";
import { TAPE_CLOCK } from "./tape/pulses.ts";
import { readTap } from "./tape/tap.ts";
import { readTzx } from "./tape/tzx.ts";

const SLOTS: readonly MediaSlot[] = [
  { name: "snapshot", brief: "dump", tag: ":snapshot", extensions: [".sna", ".z80"], required: false },
  { name: "quickload", brief: "quik", tag: ":quickload", extensions: [".scr"], required: false },
  {
    ...{ name: "cassette", brief: "cass", tag: ":cassette", required: false, creatable: true },
    extensions: [".wav", ".tzx", ".tap", ".blk", ".flac"],
  },
];

function systemRom([name, crc, sha1]: readonly string[], free: string): RomFile {
  const substitute = { path: `/usr/share/spectrum-roms/${free}`, package: "opense-basic" };
  return { name, size: PAGE_SIZE, crc, sha1, region: ":maincpu", substitute };
}

function snapshotIn(file: MediaFile): Snapshot | undefined {
  try {
    return parseSnapshot(file);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function recognize(file: MediaFile, is128: boolean): { match: Match; slot: string } {
  if (/\.scr$/i.test(file.name)) return { match: Match.NAME, slot: "quickload" };
  const kind = kindByContent(file.bytes);
  const isNamed = /\.(sna|z80)$/i.test(file.name);
  if (kind === "tap" || kind === "tzx") return { match: Match.CONTENT, slot: "cassette" };
  if (!isNamed && tapeKind(file)) return { match: Match.NAME, slot: "cassette" };
  const snapshot = snapshotIn(file);
  // Any file that is long enough reads as the first version of .z80, and any of the right length as .sna.
  const isSure = snapshot && (isNamed || /[23]$/.test(snapshot.format));
  if (!isSure) return { match: isNamed || snapshot?.format === "SNA" ? Match.NAME : Match.NONE, slot: "snapshot" };
  return { match: (snapshot.paging !== undefined) === is128 ? Match.CONTENT : Match.FAMILY, slot: "snapshot" };
}

function inspect(file: MediaFile, warn: (message: string) => void): Record<string, string | number> {
  const { slot } = recognize(file, false);
  if (slot === "quickload") return { format: "SCR" };
  const kind = slot === "cassette" ? tapeKind(file) : undefined;
  if (kind === "wav" || kind === "flac") return { format: kind.toUpperCase() };
  if (kind) {
    const { length } = (kind === "tap" ? readTap : readTzx)(file.bytes, warn);
    return { format: kind.toUpperCase(), seconds: Math.round(length / TAPE_CLOCK) };
  }
  const { format, paging, registers } = parseSnapshot(file);
  return { format, model: paging === undefined ? "48K" : "128K", pc: hex(registers.pc, 4) };
}

function spectrum(
  is128: boolean,
  facts: Pick<System, "name" | "description" | "year" | "crystal"> & { roms: RomFile[] },
): System {
  return {
    ...facts,
    manufacturer: "Sinclair Research Ltd",
    slots: SLOTS,
    connectors: { exp: ["kempjoy"] },
    recognize: (file) => recognize(file, is128),
    inspect,
    async loadBoard() {
      const { buildSpectrum } = await import("./spectrum.ts");
      return (machine) => buildSpectrum(machine, { is128 });
    },
    async loadDemo() {
      const bytes = (await import("./demo/demo.ts")).buildDemoRom();
      return Object.fromEntries(facts.roms.map(({ name }) => [name, { name, bytes }]));
    },
  };
}

/** In the order in which they claim a file. */
export const SPECTRUM_SYSTEMS: readonly System[] = [
  spectrum(false, {
    name: "spectrum",
    description: "ZX Spectrum",
    year: "1982",
    crystal: 14_000_000,
    roms: [systemRom(["spectrum.rom", "ddee531f", "5ea7c2b824672e914525d1d5c419d71b84a426a2"], "opense.rom")],
  }),
  spectrum(true, {
    name: "spec128",
    description: "ZX Spectrum 128",
    year: "1986",
    crystal: 17_734_500,
    roms: [
      systemRom(["zx128_0.rom", "e76799d2", "4f4b11ec22326280bdb96e3baf9db4b4cb1d02c5"], "opense-stub.rom"),
      systemRom(["zx128_1.rom", "b96a36be", "80080644289ed93d71a1103992a154cc9802b2fa"], "opense.rom"),
    ],
  }),
];
