/**
 * The Mega Drive. One crystal drives a 68000 with 64 KB of RAM, a Z80 with 8 KB, the YM2612, and the VDP, which has the
 * PSG inside it. This is the first model, which has no licence screen and so needs no boot ROM.
 */
import { M68000 } from "../../cores/cpu/m68000/m68000.ts";
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Sn76489 } from "../../cores/sound/sn76489.ts";
import { Ym2612 } from "../../cores/sound/ym2612/ym2612.ts";
import { Status } from "../../cores/video/sega315-5313/registers.ts";
import { TICKS_PER_LINE } from "../../cores/video/sega315-5313/timing.ts";
import { Vdp } from "../../cores/video/sega315-5313/vdp.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { MapEntry, WriteHandler } from "../../src/emu/memory/map-entry.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { Arbiter } from "./arbiter.ts";
import { Cartridge } from "./cartridge.ts";
import type { Region } from "./image.ts";
import { IoChip } from "./io.ts";

const M68000_DIVIDER = 7;
const Z80_DIVIDER = 15;
/** MAME's balance. */
const FM_VOLUME = 10.5;
const PSG_VOLUME = 2048;
const VDP_MIRROR = 0x18ff00;
const HIGH_LANE = 0xff00;
const LOW_LANE = 0x00ff;

/** For a chip that is on one half of the bus, and gets bytes. */
function onLane(lane: number, write: (address: number, byte: number) => void): WriteHandler {
  return (address, data, lanes) => {
    if (lanes & lane) write(address, lane === HIGH_LANE ? data >> 8 : data & 0xff);
  };
}

/** The VDP's ports keep the 68000's time, which is ahead of the Z80's, and make the 68000 wait when they are not ready. */
function vdpEntries(vdp: Vdp, cpu: M68000): MapEntry[] {
  const wait = (ticks: number): void => cpu.idle(((ticks + M68000_DIVIDER - 1) / M68000_DIVIDER) | 0);
  const counter = (): number => vdp.counterAt(cpu.machine.now);
  const data: Partial<MapEntry> = {
    read() {
      wait(vdp.prepareRead(cpu.time));
      return vdp.readData();
    },
    peek: () => vdp.peekData(),
    write: (_, word) => wait(vdp.writeData(word, cpu.time)),
  };
  const control: Partial<MapEntry> = {
    read: () => vdp.readStatus(cpu.time) | (cpu.irc & ~Status.DRIVEN),
    peek: () => vdp.peekStatus(),
    steadyUntil: (bits) => vdp.statusSteadyUntil(bits),
    write: (_, word) => vdp.writeControl(word, cpu.time),
  };
  return [
    { start: 0xc00000, end: 0xc00003, mirror: VDP_MIRROR, name: "VDP data", ...data },
    { start: 0xc00004, end: 0xc00007, mirror: VDP_MIRROR, name: "VDP control", ...control },
    { start: 0xc00008, end: 0xc0000f, mirror: VDP_MIRROR, name: "HV counter", read: counter, peek: counter },
  ];
}

function arbiterEntries(arbiter: Arbiter): MapEntry[] {
  const request = (): number => arbiter.readRequest();
  const writeRequest = onLane(HIGH_LANE, (_, data) => arbiter.writeRequest(data));
  return [
    {
      start: 0xa00000,
      end: 0xa0ffff,
      name: "Z80 bus",
      read: (address, lanes) => arbiter.readZ80(address, lanes),
      peek: (address) => arbiter.peekZ80(address),
      write: (address, data, lanes) => arbiter.writeZ80(address, data, lanes),
    },
    { start: 0xa11100, end: 0xa111ff, name: "Z80 request", read: request, peek: request, write: writeRequest },
    {
      start: 0xa11200,
      end: 0xa112ff,
      name: "Z80 reset",
      write: onLane(HIGH_LANE, (_, data) => arbiter.writeReset(data)),
    },
  ];
}

/** Wires a console for one of the three markets. */
export function buildMegaDrive(machine: Machine, region: Region): void {
  const { root, memory } = machine;
  const pal = region === "E";
  // First, since the 68000 takes its reset vectors from it.
  const cartridge = new Cartridge(root);
  const m68000 = new M68000(root, { tag: "maincpu", divider: M68000_DIVIDER, completesTas: false });
  const z80 = new Z80(root, { tag: "genesis_snd_z80", divider: Z80_DIVIDER });
  const [left, , center] = ["lspeaker", "rspeaker", "center"].map((tag) => new Speaker(root, { tag }));
  const fm = new Ym2612(root, { tag: "ymsnd", divider: M68000_DIVIDER, center, left, volume: FM_VOLUME });
  const arbiter = new Arbiter(root, { m68000, z80, fm });
  const vdp = new Vdp(root, {
    tag: "gen_vdp",
    screenTag: "megadriv",
    pal,
    wiring: {
      readBus: (address) => (address < 0xa00000 || address >= 0xe00000 ? m68000.program.read16(address) : 0xffff),
      holdBus: (held) => arbiter.holdMainBus(held),
      setInterruptLevel: (level) => m68000.setInterruptLevel(level),
      setZ80Interrupt: (asserted) => z80.setIrq(asserted),
    },
  });
  const psg = new Sn76489(vdp, {
    tag: "snsnd",
    model: "segapsg",
    divider: Z80_DIVIDER,
    speakers: [center],
    volume: PSG_VOLUME,
  });
  const io = new IoChip(root, { overseas: region !== "J", pal });

  const readIo = (address: number): number => io.read((address >> 1) & 15) * 0x101;
  const writeIo = onLane(LOW_LANE, (address, data) => io.write((address >> 1) & 15, data));
  const writePsg = onLane(LOW_LANE, (_, data) => psg.write(data));
  m68000.program.map([
    ...cartridge.entries,
    ...arbiterEntries(arbiter),
    { start: 0xa10000, end: 0xa1001f, name: "I/O", read: readIo, peek: readIo, write: writeIo },
    ...vdpEntries(vdp, m68000),
    { start: 0xc00010, end: 0xc00017, mirror: VDP_MIRROR, name: "PSG", write: writePsg },
    { start: 0xe00000, end: 0xe0ffff, mirror: 0x1f0000, memory: memory.share(":megadrive_ram", 0x10000) },
  ]);
  // The last word that crossed the bus is nearly always the prefetched one.
  m68000.program.openBus = () => m68000.irc;
  m68000.onAcknowledge = () => vdp.acknowledge(m68000.time);

  z80.program.map([
    { start: 0x0000, end: 0x1fff, mirror: 0x2000, memory: memory.share(":z80_ram", 0x2000) },
    {
      start: 0x4000,
      end: 0x5fff,
      name: "YM2612",
      read: () => fm.read(),
      peek: () => fm.peek(),
      write: (address, data) => fm.write(address & 3, data),
    },
    { start: 0x6000, end: 0x60ff, name: "bank", write: (_, data) => arbiter.writeBank(data) },
    {
      start: 0x7f00,
      end: 0xffff,
      name: "68000 bus",
      read: (address) => arbiter.readMain(address),
      peek: (address) => m68000.program.peek(arbiter.translate(address)),
      write: (address, data) => arbiter.writeMain(address, data),
    },
    { start: 0x7f11, end: 0x7f11, mirror: 0x0006, name: "PSG", write: (_, data) => psg.write(data) },
  ]);
  z80.program.openBus = z80.io.openBus = () => 0xff;

  const button = new InputPort(root, { tag: "RESET", fields: [{ name: "Reset Button", type: "SERVICE1", mask: 1 }] });
  button.onChange = () => {
    if (button.value !== 0) for (const device of [cartridge, m68000, arbiter]) device.reset();
  };
  machine.scheduler.quantum = 2 * TICKS_PER_LINE;
}
