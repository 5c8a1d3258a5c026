/**
 * Master System II and Game Gear: a Z80 at a third of the crystal, 8 KiB of RAM, and a video chip that holds the
 * sound chip. Ports are decoded by A7, A6 and A0 alone, apart from the Game Gear's own.
 */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Sn76489 } from "../../cores/sound/sn76489.ts";
import { SegaVdp, type SegaVdpModel } from "../../cores/video/sega-vdp/sega-vdp.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { addPads, ControllerChip, padFields } from "./controllers.ts";
import { GameGearPorts } from "./game-gear.ts";
import { Mapper } from "./mapper.ts";
import { insertCartridge } from "./slot.ts";
import { vdpPorts } from "./vdp-ports.ts";

const DIVIDER = 3;
const STACK_AFTER_BOOT = 0xdff0;
/** The data port of the SDSC debug console, which only emulators have. */
const CONSOLE_PORT = 0xfd;

const SLOTS = {
  console: { type: "sms_cart_slot", name: "Sega Master System Cartridge Slot" },
  handheld: { type: "gamegear_cart_slot", name: "Sega Game Gear Cartridge Slot" },
};

/** Wires up one of the three. */
export function buildMasterSystem(machine: Machine, model: SegaVdpModel): void {
  const { root } = machine;
  const isGameGear = model === "gamegear";
  const cpu = new Z80(root, { tag: "maincpu", divider: DIVIDER });
  const vdp = new SegaVdp(root, { model, onInterrupt: (asserted) => cpu.setIrq(asserted) });
  const speakers = (isGameGear ? ["lspeaker", "rspeaker"] : ["mono"]).map((tag) => new Speaker(root, { tag }));
  const psg = new Sn76489(vdp, {
    tag: "snsnd",
    model: isGameGear ? "gamegear" : "segapsg",
    divider: DIVIDER,
    speakers,
  });

  const { slot, rom, image } = insertCartridge(machine, isGameGear ? SLOTS.handheld : SLOTS.console);
  const hasBootRom = machine.system.roms?.some(({ name }) => name in machine.media);
  const bootRom = hasBootRom ? loadRegion(machine, ":user1") : undefined;
  const mapper = new Mapper(slot, { rom, kind: image.mapper, bootRom, isGameGear });
  if (!bootRom) cpu.sp = STACK_AFTER_BOOT;

  const pads = isGameGear ? [new InputPort(root, { tag: "GG_PORT_DC", fields: padFields(0) })] : addPads(root);
  const controllers = new ControllerChip(pads, () => vdp.latchHCounter());
  root.savesPart("controllers", controllers);
  const readPads = (port: number): number => (mapper.controllersAnswer ? controllers.read(port) : 0xff);
  const readCounter = (port: number): number => (port & 1 ? vdp.hCounter : vdp.readVCounter());
  const print = (_: number, data: number): void => machine.diagnostics.printed.emit(data);

  cpu.program.openBus = cpu.io.openBus = () => 0xff;
  cpu.program.map(mapper.map);
  cpu.io.map([
    { start: 0x00, end: 0x00, mirror: 0x3e, name: "memory control", write: (_, data) => mapper.writeSwitches(data) },
    { start: 0x01, end: 0x01, mirror: 0x3e, name: "port control", write: (_, data) => controllers.writeControl(data) },
    { start: 0x40, end: 0x7f, name: "counters", read: readCounter, peek: readCounter },
    { start: 0x40, end: 0x7f, name: "psg", write: (_, data) => psg.write(data) },
    ...vdpPorts(vdp),
    { start: 0xc0, end: 0xc1, mirror: isGameGear ? 0 : 0x3e, name: "pads", read: readPads, peek: readPads },
    { start: 0xdc, end: 0xdd, name: "pads", read: readPads, peek: readPads },
    { start: CONSOLE_PORT, end: CONSOLE_PORT, name: "debug console", write: print },
  ]);

  if (isGameGear) cpu.io.map([new GameGearPorts(root, { psg, vdp }).entry]);
  else {
    const fields = [{ name: "Pause", type: "OTHER", keys: ["KEYCODE_1"], mask: 0x80, defaultValue: 0x80 } as const];
    const pause = new InputPort(root, { tag: "PAUSE", fields });
    pause.onChange = () => cpu.setNmi(pause.value === 0);
  }
}
