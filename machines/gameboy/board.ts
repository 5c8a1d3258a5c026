/**
 * The Game Boy (DMG) and the Game Boy Color (CGB): one chip, its RAM and a cartridge. The crystal runs at 4 MiHz; the
 * colour model's is twice that, but only its processor can use the difference.
 */
import type { Machine } from "../../src/emu/machine.ts";
import type { MapEntry, ReadHandler, WriteHandler } from "../../src/emu/memory/map-entry.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import { parseCartridge } from "./cartridge/header.ts";
import { insertCartridge } from "./cartridge/mappers.ts";
import { Lr35902 } from "./lr35902.ts";
import { SystemControl } from "./system-control.ts";

type Range = readonly [name: string, start: number, end?: number];

interface Handlers {
  read(address: number): number;
  write(address: number, data: number): void;
}

/** No register here is changed by being read. */
function registers([name, start, end = start]: Range, handlers: Handlers): MapEntry {
  const read: ReadHandler = handlers.read.bind(handlers);
  const write: WriteHandler = handlers.write.bind(handlers);
  return { name, start, end, read, peek: read, write };
}

function memoryMap({ ppu, highRam }: Lr35902, { ram, upperRam }: SystemControl): MapEntry[] {
  return [
    {
      name: "video RAM",
      start: 0x8000,
      end: 0x9fff,
      read: (address) => ppu.memory.readVram(address),
      peek: (address) => ppu.memory.peekVram(address),
      write: (address, data) => ppu.memory.writeVram(address, data),
    },
    { start: 0xc000, end: 0xcfff, mirror: 0x2000, memory: ram },
    { start: 0xd000, end: 0xdfff, bank: upperRam },
    { start: 0xf000, end: 0xfdff, bank: upperRam },
    {
      name: "object RAM",
      start: 0xfe00,
      end: 0xfeff,
      read: (address) => ppu.memory.readOam(address),
      peek: (address) => ppu.memory.peekOam(address),
      write: (address, data) => ppu.memory.writeOam(address, data),
    },
    { start: 0xff80, end: 0xfffe, memory: highRam },
  ];
}

function registerMap(chip: Lr35902, control: SystemControl): MapEntry[] {
  const { cpu, joypad, oamDma } = chip;
  const requested = (): number => {
    chip.pollInterrupts();
    return 0xe0 | cpu.requested;
  };
  const request = (_: number, data: number): void => {
    chip.pollInterrupts();
    cpu.setInterrupts(cpu.enabled, data);
  };
  return [
    registers(["joypad", 0xff00], { read: () => joypad.read(), write: (_, data) => joypad.write(data) }),
    registers(["serial", 0xff01, 0xff02], chip.serial),
    registers(["timer", 0xff04, 0xff07], chip.timer),
    registers(["IF", 0xff0f], { read: requested, write: request }),
    registers(["sound", 0xff10, 0xff3f], chip.apu),
    registers(["video", 0xff40, 0xff4b], chip.ppu),
    registers(["DMA", 0xff46], { read: () => oamDma.page, write: (_, data) => oamDma.request(data) }),
    { name: "boot ROM", start: 0xff50, end: 0xff50, write: (_, data) => control.endBoot(data) },
    registers(["IE", 0xffff], { read: () => cpu.enabled, write: (_, data) => cpu.setInterrupts(data, cpu.requested) }),
  ];
}

function colorRegisterMap(chip: Lr35902, control: SystemControl): MapEntry[] {
  const inColorMode = (handlers: Handlers): Handlers => ({
    read: (address) => (control.colorMode ? handlers.read(address) : 0xff),
    write(address, data) {
      if (control.colorMode) handlers.write(address, data);
    },
  });
  const spare = (index: number, unusedBits = 0): Handlers => ({
    read: () => control.spare[index] | unusedBits,
    write(_, data) {
      control.spare[index] = data;
    },
  });
  const speed: Handlers = { read: () => 0x7e | chip.speed, write: (_, data) => chip.armSwitch(data) };
  const ramBank: Handlers = { read: () => 0xf8 | control.ramSelect, write: (_, data) => control.selectRam(data) };
  return [
    { name: "KEY0", start: 0xff4c, end: 0xff4c, write: (_, data) => control.chooseMode(data) },
    registers(["KEY1", 0xff4d], inColorMode(speed)),
    registers(["video bank", 0xff4f], chip.ppu),
    ...(chip.vramDma ? [registers(["video DMA", 0xff51, 0xff55], inColorMode(chip.vramDma))] : []),
    registers(["infrared", 0xff56], inColorMode(spare(0, 0x3e))),
    registers(["palettes", 0xff68, 0xff6c], chip.ppu),
    registers(["RAM bank", 0xff70], inColorMode(ramBank)),
    registers(["spare", 0xff72], spare(1)),
    registers(["spare", 0xff73], spare(2)),
    registers(["spare", 0xff74], inColorMode(spare(3))),
    registers(["spare", 0xff75], spare(4, 0x8f)),
    registers(["sound levels", 0xff76, 0xff77], { read: (address) => chip.apu.readOutputs(address), write() {} }),
  ];
}

/** Wires up either model. */
export function buildGameBoy(machine: Machine, { color }: { color: boolean }): void {
  const image = parseCartridge(machine.media.cartridge, machine.warn);
  const chip = new Lr35902(machine, color);
  const cartridge = insertCartridge(machine.root, image);
  const hasBootRom = machine.system.roms?.every(({ name }) => name in machine.media);
  const bootRom = hasBootRom ? loadRegion(machine, ":maincpu") : undefined;
  // Added last, since its reset sets up the other devices when there is no boot ROM to do it.
  const control = new SystemControl(chip, { rom: image.rom, bootRom });
  chip.cpu.program.map([
    ...cartridge.entries,
    ...control.bootEntries(cartridge.low),
    ...memoryMap(chip, control),
    ...registerMap(chip, control),
    ...(color ? colorRegisterMap(chip, control) : []),
  ]);
  machine.diagnostics.statusAddress = 0xa000;
}
