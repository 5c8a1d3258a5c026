import type { Machine } from "../../../emu/machine.ts";
import { hashMedia } from "../../../emu/media.ts";
import { type Item, Page } from "../page.ts";

const heading = (label: string): Item => ({ label, kind: "heading" });
const fact = (label: string, value: unknown): Item => ({ label, value: String(value), kind: "text" });

function mediaFacts({ system, media }: Machine): Item[] {
  return system.slots.flatMap(({ name }) => {
    const file = media[name];
    if (!file) return [];
    return [heading(file.name), fact("Size", `${file.bytes.length} bytes`), fact("SHA-1", hashMedia([file]))];
  });
}

/** The system, its chips and its media. */
export function informationPage(machine: Machine): Page {
  const { system, processors, screen } = machine;
  return new Page({
    title: "Machine Information",
    items: () => [
      heading(system.description),
      fact("Name", system.name),
      fact("Made by", `${system.manufacturer}, ${system.year}`),
      fact("Screen", `${screen.width}×${screen.height} at ${screen.refreshRate.toFixed(3)} Hz`),
      fact("Running for", `${Math.floor(machine.seconds)} s, ${screen.frame} frames`),
      ...mediaFacts(machine),
      heading("Processors"),
      ...processors.map(({ info, clock }) => fact(info.name, `${(clock / 1e6).toFixed(6)} MHz`)),
      heading("Devices"),
      ...machine.devices.filter(({ parent }) => parent).map(({ info, tag }) => fact(info.name, tag)),
    ],
  });
}
