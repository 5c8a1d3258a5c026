import { assemble } from "./assembler/assembler.ts";
import type { Machine } from "./machine.ts";
import type { Processor } from "./processor.ts";
import { Screen } from "./screen.ts";
import { Speaker } from "./sound/speaker.ts";
import type { System } from "./system.ts";

const FRAMES_PER_SECOND = 60;

function addIdleScreen(machine: Machine): void {
  const ticks = Math.round(machine.crystal / FRAMES_PER_SECOND);
  const raster = { ticksPerPixel: ticks, ticksPerLine: ticks, lines: 1, vblankLine: 1 };
  const screen = new Screen(machine.root, { width: 1, height: 1, raster });
  const timer = screen.timer("frame", () => {
    screen.endFrame();
    timer.after(ticks);
  });
  timer.at(ticks);
}

/**
 * A system that holds one chip alone, for `vblank bench` and the chip's tests. It gets a speaker, and a blank screen
 * unless `build` adds its own.
 */
export function testRig(
  { name, description, crystal }: Pick<System, "name" | "description" | "crystal">,
  load: () => Promise<(machine: Machine, speaker: Speaker) => void>,
): System {
  async function loadBoard(): Promise<(machine: Machine) => void> {
    const build = await load();
    return (machine) => {
      build(machine, new Speaker(machine.root, { tag: "mono" }));
      if (!machine.device("screen")) addIdleScreen(machine);
    };
  }
  return { name, description, crystal, year: "", manufacturer: "", slots: [], loadBoard };
}

/** Gives a CPU up to 64 KB of RAM, repeated at every address, with a program at address 0. */
export function runFromRam({ program, instructionSet, machine }: Processor, source: string): void {
  const memory = machine.memory.share(":ram", Math.min(program.mask + 1, 0x10000));
  memory.bytes.set(assemble(source, { instructionSet }).bytes);
  program.map([{ start: 0, end: program.mask, memory }]);
}

/** A byte that looks random, for filling a chip's memory. */
export function scatter(index: number): number {
  return Math.imul(index + 1, 0x9e3779b1) >>> 24;
}
