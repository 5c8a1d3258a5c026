/**
 * The Nintendo Entertainment System. One crystal drives the CPU and the PPU, each with 2 KB of RAM. The cartridge
 * supplies everything else on both buses, and decides how the video RAM is laid out.
 */
import { addRp2a03, RP2A03, RP2A07 } from "../../cores/cpu/rp2a03/rp2a03.ts";
import { NesPad } from "../../cores/input/nes-pad.ts";
import { boardFor } from "../../cores/mapper/nes/boards.ts";
import { Ppu2c02 } from "../../cores/video/ppu2c02/ppu2c02.ts";
import { NTSC, PAL } from "../../cores/video/ppu2c02/timing.ts";
import { Device } from "../../src/emu/device.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { parseInes } from "./ines.ts";

const REGIONS = { ntsc: { model: RP2A03, standard: NTSC }, pal: { model: RP2A07, standard: PAL } };
/** The Famicom's coupling capacitor. An NES takes away more of the bass. */
const HIGH_PASS_HZ = 37;
/** A pad's port drives only the low five data lines. */
const UNDRIVEN_PAD_BITS = 0xe0;

function addPad(root: Device, player: number): NesPad {
  const names = { tag: `ctrl${player + 1}`, type: "nes_control_port", name: "Nintendo NES/FC control port" };
  return new NesPad(new Device(root, names), player);
}

/** Wires a console of either region. */
export function buildNes(machine: Machine, region: keyof typeof REGIONS): void {
  const { root, memory } = machine;
  const { model, standard } = REGIONS[region];
  const cartridge = parseInes(machine.media.cartridge.bytes, machine.warn);
  const { Chip, ...names } = boardFor(cartridge);

  const cpu = addRp2a03(root, { model, speaker: new Speaker(root, { tag: "mono", highPassHz: HIGH_PASS_HZ }) });
  const ppu = new Ppu2c02(root, { standard, setNmi: (asserted, time) => cpu.setNmi(asserted, time) });
  const pads = [addPad(root, 0), addPad(root, 1)];
  cpu.beforeVector = () => ppu.finishCycle();

  // Real RAM wakes up in no particular state. This is MAME's pattern, so that traces agree.
  const ram = memory.share(":mainram", 0x800);
  for (let address = 1; address < ram.bytes.length; address += 2) ram.bytes[address] = 0xff;

  const ppuPorts: Partial<MapEntry> = {
    read: (address) => ppu.read(address),
    peek: (address) => ppu.peek(address),
    write: (address, data) => ppu.write(address, data),
  };
  const padPorts: Partial<MapEntry> = {
    read: (address) => (cpu.data & UNDRIVEN_PAD_BITS) | pads[address & 1].read(cpu.cycles),
    peek: (address) => pads[address & 1].peek(),
  };
  const strobe = (_: number, data: number): void => {
    for (const pad of pads) pad.setStrobe((data & 1) !== 0);
  };
  cpu.program.map([
    { start: 0x0000, end: 0x07ff, mirror: 0x1800, memory: ram },
    { start: 0x2000, end: 0x3fff, name: "ppu", ...ppuPorts },
    { start: 0x4016, end: 0x4017, name: "pads", ...padPorts },
    { start: 0x4016, end: 0x4016, name: "strobe", write: strobe },
  ]);

  machine.diagnostics.statusAddress = 0x6000;
  const slot = new Device(root, { tag: "nes_slot", type: "nes_cart_slot", name: "NES Cartridge Slot" });
  new Chip(slot, { ...names, cartridge, cpu, ppu, videoRam: memory.share(":ciram", 0x800) });
}
