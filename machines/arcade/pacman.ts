/**
 * Namco's Pac-Man board, from an 18.432 MHz crystal. Vertical blanking sets the interrupt until the program clears its
 * enable; the byte for the interrupt comes from a latch on any port. A15 is not wired.
 */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { NamcoWsg } from "../../cores/sound/namco-wsg.ts";
import { PacmanVideo } from "../../cores/video/pacman.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { activeLow, addPorts, dipSwitch, jumper, reading } from "./controls.ts";
import { Latch } from "./latch.ts";
import { Watchdog } from "./watchdog.ts";

const CPU_DIVIDER = 6;
/** The latch's outputs. The others drive the lamps and the coin mechanism. */
const INTERRUPT_ENABLE = 0;
const SOUND_ENABLE = 1;
const FLIP = 3;
/** What the bus reads as with nothing on it. */
const OPEN_BUS = 0xbf;

const PORTS = {
  IN0: [
    ...activeLow("P1 Up", "P1 Left", "P1 Right", "P1 Down", "", "Coin 1", "Coin 2", "Service 1"),
    dipSwitch("Rack Test (Cheat)", [0x10, "On", "Off*"]),
  ],
  IN1: [
    ...activeLow("P2 Up", "P2 Left", "P2 Right", "P2 Down", "", "1 Player Start", "2 Players Start"),
    dipSwitch("Service Mode", [0x10, "On", "Off*"]),
    jumper("Cabinet", [0x80, "Cocktail", "Upright*"]),
  ],
  DSW1: [
    dipSwitch("Coinage", [0x03, "Free Play", "1 Coin/1 Credit*", "1 Coin/2 Credits", "2 Coins/1 Credit"]),
    dipSwitch("Lives", [0x0c, "1", "2", "3*", "5"]),
    dipSwitch("Bonus Life", [0x30, "10000*", "15000", "20000", "None"]),
    jumper("Difficulty", [0x40, "Hard", "Normal*"]),
    jumper("Ghost Names", [0x80, "Alternate", "Normal*"]),
  ],
  DSW2: [],
};

/** Wires up the board. */
export function buildPacman(machine: Machine): void {
  const { root, memory } = machine;
  const cpu = new Z80(root, { tag: "maincpu", divider: CPU_DIVIDER });
  const tiles = memory.share(":videoram", 0x400);
  const colors = memory.share(":colorram", 0x400);
  const ram = memory.share(":ram", 0x400);
  const sprites = memory.alias(":spriteram", { of: ram, start: 0x3f0 });
  const positions = memory.share(":spriteram2", 0x10);
  const video = new PacmanVideo(root, {
    memory: {
      ...{ tiles: tiles.bytes, colors: colors.bytes, sprites: sprites.bytes, positions: positions.bytes },
      ...{ shapes: loadRegion(machine, ":gfx1").bytes, proms: loadRegion(machine, ":proms").bytes },
    },
    onVblank: () => cpu.setIrq(latch.isOn(INTERRUPT_ENABLE)),
  });
  const speaker = new Speaker(root, { tag: "mono" });
  const sound = new NamcoWsg(root, { divider: 32 * CPU_DIVIDER, waves: loadRegion(machine, ":namco").bytes, speaker });
  const watchdog = new Watchdog(root, { frames: 16 });
  const latch: Latch = new Latch(root, {
    tag: "mainlatch",
    outputs: {
      [INTERRUPT_ENABLE]: () => cpu.setIrq(false),
      [SOUND_ENABLE]: (on) => sound.enable(on),
      [FLIP]: (on) => video.flip(on),
    },
  });
  const vector = memory.share(":vector", 1).bytes;
  const { IN0, IN1, DSW1, DSW2 } = addPorts(root, PORTS);

  cpu.acknowledge = () => vector[0];
  cpu.io.map([{ start: 0x00, end: 0xff, name: "interrupt vector", write: (_, data) => vector.fill(data) }]);
  cpu.program.openBus = () => OPEN_BUS;
  cpu.program.map([
    { start: 0x0000, end: 0x3fff, mirror: 0x8000, memory: loadRegion(machine, ":maincpu") },
    { start: 0x4000, end: 0x43ff, mirror: 0xa000, memory: tiles },
    { start: 0x4400, end: 0x47ff, mirror: 0xa000, memory: colors },
    { start: 0x4c00, end: 0x4fff, mirror: 0xa000, memory: ram },
    { start: 0x5000, end: 0x5007, mirror: 0xaf38, name: "latch", write: latch.write },
    { start: 0x5040, end: 0x505f, mirror: 0xaf00, name: "sound", write: (at, data) => sound.write(at & 0x1f, data) },
    { start: 0x5060, end: 0x506f, mirror: 0xaf00, memory: positions },
    { start: 0x50c0, end: 0x50c0, mirror: 0xaf3f, name: "watchdog", write: () => watchdog.reset() },
    { start: 0x5000, end: 0x5000, mirror: 0xaf3f, ...reading(IN0) },
    { start: 0x5040, end: 0x5040, mirror: 0xaf3f, ...reading(IN1) },
    { start: 0x5080, end: 0x5080, mirror: 0xaf3f, ...reading(DSW1) },
    { start: 0x50c0, end: 0x50c0, mirror: 0xaf3f, ...reading(DSW2) },
  ]);
}
