/**
 * What Galaxian, Moon Cresta and Scramble share: a Z80 and the video, from an 18.432 MHz crystal. Vertical blanking
 * sets the NMI until the program clears its enable. Each device takes a block of 2 KiB, where the board puts it.
 */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { GalaxianVideo, VideoSwitch } from "../../cores/video/galaxian/video.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { Latch } from "./latch.ts";
import { Watchdog } from "./watchdog.ts";

const OPEN_BUS = 0xff;
/** The control latch's outputs. */
const SKY = 3;
const STARS = 4;
const FLIP_X = 6;
const FLIP_Y = 7;

/** Where a board has the common devices. */
export interface GalaxianLayout {
  ram: number;
  ramSize: number;
  tiles: number;
  objects: number;
  control: number;
  watchdog: number;
  /** The control latch's output that enables the NMI. */
  nmiEnable: number;
  isScramble?: boolean;
}

/** The parts that a board adds to. */
export interface GalaxianBase {
  cpu: Z80;
  rom: Memory;
  video: GalaxianVideo;
  speaker: Speaker;
}

/** The range of a block. */
export function block(start: number): Pick<MapEntry, "start" | "end"> {
  return { start, end: start + 0x7ff };
}

/** Wires up the common part. */
export function buildGalaxianBase(machine: Machine, layout: GalaxianLayout): GalaxianBase {
  const { root } = machine;
  const { nmiEnable, isScramble = false } = layout;
  const cpu = new Z80(root, { tag: "maincpu", divider: 6, portBits: 16 });
  const rom = loadRegion(machine, ":maincpu");
  const video = new GalaxianVideo(root, {
    shapes: loadRegion(machine, ":gfx1").bytes,
    prom: loadRegion(machine, ":proms").bytes,
    isScramble,
    onVblank: () => cpu.setNmi(control.isOn(nmiEnable)),
  });
  const control: Latch = new Latch(root, {
    tag: "control",
    outputs: {
      [nmiEnable]: () => cpu.setNmi(false),
      [SKY]: (on) => video.setSwitch(VideoSwitch.SKY, on && isScramble),
      [STARS]: (on) => video.enableStars(on),
      [FLIP_X]: (on) => video.setSwitch(VideoSwitch.FLIP_X, on),
      [FLIP_Y]: (on) => video.setSwitch(VideoSwitch.FLIP_Y, on),
    },
  });
  const watchdog = new Watchdog(root, { frames: 8 });

  function feedWatchdog(): number {
    watchdog.reset();
    return OPEN_BUS;
  }

  function videoMemory(memory: Memory): Pick<MapEntry, "memory" | "write"> {
    const { bytes } = memory;
    function write(address: number, data: number): void {
      video.synchronize();
      bytes[address & (bytes.length - 1)] = data;
    }
    return { memory, write };
  }

  cpu.program.openBus = () => OPEN_BUS;
  cpu.program.map([
    { start: 0, end: rom.bytes.length - 1, memory: rom },
    { ...block(layout.ram), memory: machine.memory.share(":ram", layout.ramSize) },
    { ...block(layout.tiles), ...videoMemory(video.tiles) },
    { ...block(layout.objects), ...videoMemory(video.objects) },
    { ...block(layout.control), name: "control", write: control.write },
    { ...block(layout.watchdog), name: "watchdog", read: feedWatchdog },
  ]);
  return { cpu, rom, video, speaker: new Speaker(root, { tag: "speaker" }) };
}
