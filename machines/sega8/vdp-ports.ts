import type { Vdp } from "../../cores/video/tms9918/vdp.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";

/** Where all of Sega's 8-bit consoles have their video chip. */
export function vdpPorts(vdp: Vdp): MapEntry[] {
  return [
    {
      ...{ start: 0x80, end: 0x80, mirror: 0x3e, name: "vdp data" },
      read: () => vdp.readData(),
      peek: () => vdp.peekData(),
      write: (_, data) => vdp.writeData(data),
    },
    {
      ...{ start: 0x81, end: 0x81, mirror: 0x3e, name: "vdp control" },
      read: () => vdp.readStatus(),
      peek: () => vdp.peekStatus(),
      write: (_, data) => vdp.writeCommand(data),
    },
  ];
}
