/** Namco's Galaxian, and Nichibutsu's Moon Cresta, which moves its devices up, has more shapes and hides its code. */
import { GalaxianSound } from "../../cores/sound/galaxian.ts";
import { VideoSwitch } from "../../cores/video/galaxian/video.ts";
import type { FieldOptions } from "../../src/emu/inputs.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { activeHigh, addPorts, dipSwitch, reading } from "./controls.ts";
import { block, buildGalaxianBase, type GalaxianBase } from "./galaxian-base.ts";
import { Latch } from "./latch.ts";
import { decryptMoonCresta } from "./moon-cresta-cipher.ts";

const COIN_LOCK = 2;
const COINS = 0x03;

const PLAYER_1 = [
  ...activeHigh("Coin 1", "Coin 2", "P1 Left", "P1 Right", "P1 Button 1"),
  dipSwitch("Cabinet", [0x20, "Upright*", "Cocktail"]),
];
const PLAYER_2 = activeHigh("1 Player Start", "2 Players Start", "P2 Left", "P2 Right", "P2 Button 1");

const GALAXIAN_PORTS = {
  IN0: [...PLAYER_1, dipSwitch("Service Mode", [0x40, "Off*", "On"]), { ...activeHigh("Service 1")[0], mask: 0x80 }],
  IN1: [
    ...PLAYER_2,
    dipSwitch("Coinage", [0xc0, "1 Coin/1 Credit*", "2 Coins/1 Credit", "1 Coin/2 Credits", "Free Play"]),
  ],
  IN2: [
    dipSwitch("Bonus Life", [0x03, "7000*", "10000", "12000", "20000"]),
    dipSwitch("Lives", [0x04, "2", "3*"]),
    dipSwitch("Unused", [0x08, "Off*", "On"]),
  ],
};

const MOON_CRESTA_PORTS = {
  IN0: PLAYER_1,
  IN1: [
    ...PLAYER_2,
    dipSwitch("Bonus Life", [0x40, "30000*", "50000"]),
    dipSwitch("Language", [0x80, "Japanese", "English*"]),
  ],
  IN2: [
    dipSwitch("Coin A", [0x03, "1 Coin/1 Credit*", "2 Coins/1 Credit", "3 Coins/1 Credit", "4 Coins/1 Credit"]),
    dipSwitch("Coin B", [0x0c, "1 Coin/1 Credit*", "1 Coin/2 Credits", "1 Coin/3 Credits", "Free Play"]),
  ],
};

interface Variant {
  /** The address of the RAM, which the other devices follow. */
  base: number;
  nmiEnable: number;
  ports: Record<"IN0" | "IN1" | "IN2", FieldOptions[]>;
  /** What the first outputs of the first latch switch in the video. On Galaxian they are lamps and the coin lock. */
  videoSwitches: readonly number[];
}

function build(machine: Machine, { base, nmiEnable, ports, videoSwitches }: Variant): GalaxianBase {
  const { root } = machine;
  const [tiles, objects, first, second, control, last] = [2, 3, 4, 5, 6, 7].map((number) => base + 0x800 * number);
  const parts = buildGalaxianBase(machine, {
    ram: base,
    ramSize: 0x400,
    tiles,
    objects,
    control,
    watchdog: last,
    nmiEnable,
  });
  const sound = new GalaxianSound(root, parts.speaker);
  const driver = new Latch(root, {
    tag: "driver",
    outputs: Object.fromEntries([
      ...videoSwitches.map((bit, output) => [output, (on: boolean) => parts.video.setSwitch(bit, on)]),
      ...[0, 1, 2, 3].map((bit) => [4 + bit, (on: boolean) => sound.writeSweep(bit, on)]),
    ]),
  });
  const effects = new Latch(root, {
    tag: "effects",
    outputs: Array.from({ length: 8 }, (_, output) => (on: boolean) => sound.writeSwitch(output, on)),
  });
  const { IN0, IN1, IN2 } = addPorts(root, ports);
  // The coin lock turns coins away. As in MAME, it is open until the program first sets it.
  const coinLock = { saved: ["mask"], mask: 0xff };
  root.savesPart("coinLock", coinLock);
  const readFirst = (): number => IN0.value & coinLock.mask;
  function writeFirst(address: number, data: number, lanes: number): void {
    if ((address & 7) === COIN_LOCK && videoSwitches.length === 0) coinLock.mask = data & 1 ? 0xff : ~COINS;
    driver.write(address, data, lanes);
  }
  parts.cpu.program.map([
    { ...block(first), name: "IN0", read: readFirst, peek: readFirst, write: writeFirst },
    { ...block(second), ...reading(IN1), write: effects.write },
    { ...block(control), ...reading(IN2) },
    { ...block(last), name: "pitch", write: (_, data) => sound.writePitch(data) },
  ]);
  return parts;
}

/** Wires up Galaxian. */
export function buildGalaxian(machine: Machine): void {
  build(machine, { base: 0x4000, nmiEnable: 1, ports: GALAXIAN_PORTS, videoSwitches: [] });
}

/** Wires up Moon Cresta. */
export function buildMoonCresta(machine: Machine): void {
  const videoSwitches = [VideoSwitch.BANK_0, VideoSwitch.BANK_1, VideoSwitch.BANKED];
  const { rom } = build(machine, { base: 0x8000, nmiEnable: 0, ports: MOON_CRESTA_PORTS, videoSwitches });
  rom.bytes.set(rom.bytes.map(decryptMoonCresta));
}
