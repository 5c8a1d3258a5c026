/** SG-1000: a Z80 at a third of the crystal, 1 KiB of RAM, a TMS9918A and an SN76489A. */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Sn76489 } from "../../cores/sound/sn76489.ts";
import { Tms9918 } from "../../cores/video/tms9918/tms9918.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { addPads, ControllerChip } from "./controllers.ts";
import { insertCartridge } from "./slot.ts";
import { vdpPorts } from "./vdp-ports.ts";

const DIVIDER = 3;
const CARTRIDGE_SPACE = 0xc000;
const CARTRIDGE_RAM_AT = 0x8000;

/** Wires up the console. */
export function buildSg1000(machine: Machine): void {
  const { root, memory } = machine;
  const cpu = new Z80(root, { tag: "z80", divider: DIVIDER });
  const vdp = new Tms9918(root, { onInterrupt: (asserted) => cpu.setIrq(asserted) });
  const speakers = [new Speaker(root, { tag: "mono" })];
  const psg = new Sn76489(root, { tag: "sn76489an", model: "sn76489a", divider: DIVIDER, speakers });
  const { rom, image } = insertCartridge(machine, { type: "sg1000_cart_slot", name: "Sega SG-1000 Cartridge Slot" });
  if (image.rom.length > CARTRIDGE_SPACE) machine.warn("the SG-1000 sees only the first 48 KiB of a cartridge");

  const controllers = new ControllerChip(addPads(root));
  const readPads = (port: number): number => controllers.read(port);
  const pause = new InputPort(root, {
    tag: "NMI",
    fields: [{ name: "Pause", type: "OTHER", keys: ["KEYCODE_1"], mask: 1 }],
  });
  pause.onChange = () => cpu.setNmi(pause.value !== 0);

  cpu.io.openBus = () => 0xff;
  cpu.program.map([
    { start: 0x0000, end: CARTRIDGE_SPACE - 1, memory: rom },
    { start: 0xc000, end: 0xc3ff, mirror: 0x3c00, memory: memory.share(":ram", 0x400) },
  ]);
  // Some cartridges have RAM above their ROM, and a file does not say which. It is in no other's way.
  if (image.rom.length <= CARTRIDGE_RAM_AT) {
    cpu.program.map([{ start: CARTRIDGE_RAM_AT, end: 0xbfff, memory: memory.share(":slot:cart:ram", 0x2000) }]);
  }
  cpu.io.map([
    { start: 0x40, end: 0x7f, name: "psg", write: (_, data) => psg.write(data) },
    ...vdpPorts(vdp),
    { start: 0xc0, end: 0xff, name: "pads", read: readPads, peek: readPads },
  ]);
}
