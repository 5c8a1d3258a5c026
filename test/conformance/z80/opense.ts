// A Spectrum running OpenSE BASIC, and what its screen says.
import { SPECTRUM_SYSTEMS } from "../../../machines/spectrum/systems.ts";
import { Machine } from "../../../src/emu/machine.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import { loadRoms } from "../../../src/host/rom-sets.ts";

const FONT = 0x3d00;

export function startSpectrum(media: Record<string, MediaFile>, { autostart = false, model = 0 } = {}) {
  const system = SPECTRUM_SYSTEMS[model];
  return Machine.create(system, { media: { ...loadRoms(system, { rompath: [], warn() {} }), ...media }, autostart });
}

/** Lets a tape start by itself, and runs until it has loaded. */
export async function loadTape(cassette: MediaFile) {
  const machine = await startSpectrum({ cassette }, { autostart: true });
  machine.runFrames(250);
  while (machine.hurrying) machine.runFrames(1);
  return machine;
}

/** The screen's cells that hold characters of the ROM's font, as 24 lines. */
export function screenText(machine: Machine) {
  const { program } = machine.processors[0];
  const shape = (at: number, step: number) => Array.from({ length: 8 }, (_, y) => program.peek(at + y * step)).join();
  const font = new Map(
    Array.from({ length: 96 }, (_, code) => [shape(FONT + 8 * code, 1), String.fromCharCode(32 + code)]),
  );
  const line = (row: number) =>
    Array.from(
      { length: 32 },
      (_, column) => font.get(shape(0x4000 + (row >> 3) * 0x800 + (row & 7) * 32 + column, 256)) ?? "?",
    );
  return Array.from({ length: 24 }, (_, row) => line(row).join("").trimEnd()).join("\n");
}
