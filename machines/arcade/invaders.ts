/**
 * Midway's Space Invaders, from a 19.968 MHz crystal: an 8080, a bitmap, and a shifter that helps to draw in it.
 *
 *     in    0 to 2: controls and switches; 3: the shifted byte
 *     out   2: the shift; 3 and 5: sounds, and the cocktail table's flip; 4: a byte for the shifter; 6: watchdog
 */
import { I8080 } from "../../cores/cpu/i8080/i8080.ts";
import { Mb14241 } from "../../cores/io/mb14241.ts";
import { InvadersSound } from "../../cores/sound/invaders.ts";
import { MidwayVideo } from "../../cores/video/midway.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import { activeHigh, activeLow, addPorts, dipSwitch, jumper, tiedHigh } from "./controls.ts";
import { Watchdog } from "./watchdog.ts";

const FLIP = 0x20;
const unusedSwitch = (mask: number) => dipSwitch("Unused", [mask, "Off*", "On"]);

const PORTS = {
  IN0: [dipSwitch("Unknown", [0x01, "Off*", "On"]), tiedHigh(0x08)],
  IN1: [...activeLow("Coin 1"), ...activeHigh("", "2 Players Start", "1 Player Start"), tiedHigh(0x08)],
  IN2: [
    dipSwitch("Lives", [0x03, "3*", "4", "5", "6"]),
    dipSwitch("Bonus Life", [0x08, "1500*", "1000"]),
    dipSwitch("Display Coinage", [0x80, "On*", "Off"]),
  ],
  CONTP1: activeHigh("P1 Button 1", "P1 Left", "P1 Right"),
  CONTP2: activeHigh("P2 Button 1", "P2 Left", "P2 Right"),
  SW5: [unusedSwitch(0x01)],
  SW6SW7: [unusedSwitch(0x01), unusedSwitch(0x02)],
  CAB: [jumper("Cabinet", [0x01, "Upright*", "Cocktail"])],
};

/** Wires up the board. */
export function buildInvaders(machine: Machine): void {
  const { root } = machine;
  const cpu = new I8080(root, { tag: "maincpu", divider: 10 });
  const ram = machine.memory.share(":main_ram", 0x2000);
  // The request is a flip-flop that the CPU's interrupt enable holds clear.
  const video = new MidwayVideo(root, { memory: ram.bytes, onInterrupt: () => cpu.setIrq(cpu.inte !== 0) });
  cpu.acknowledge = () => {
    cpu.setIrq(false);
    return video.restartOpcode();
  };
  const shifter = new Mb14241(root);
  const sound = new InvadersSound(root);
  const watchdog = new Watchdog(root, { frames: 255 });
  const { IN0, IN1, IN2, CONTP1, CONTP2, SW5, SW6SW7, CAB } = addPorts(root, PORTS);

  function read(port: number): number {
    switch (port & 3) {
      case 0:
        // The cocktail table's board ties these high.
        return IN0.value | (CAB.value ? 0xf6 : (SW6SW7.value << 1) | (CONTP1.value << 4) | (SW5.value << 7));
      case 1:
        return IN1.value | (CONTP1.value << 4);
      case 2:
        // In an upright cabinet, both players use the same controls.
        return IN2.value | ((CAB.value ? CONTP2 : CONTP1).value << 4);
      default:
        return shifter.read();
    }
  }

  function writeSecondSounds(_: number, data: number): void {
    sound.writeSecond(data);
    video.flip(CAB.value !== 0 && (data & FLIP) !== 0);
  }

  cpu.program.map([
    { start: 0x0000, end: 0x1fff, mirror: 0x8000, memory: loadRegion(machine, ":maincpu") },
    { start: 0x2000, end: 0x3fff, mirror: 0xc000, memory: ram },
  ]);
  cpu.io.map([
    { start: 0x00, end: 0xff, name: "inputs", read, peek: read },
    { start: 2, end: 2, mirror: 0xf8, name: "shift count", write: (_, data) => shifter.writeCount(data) },
    { start: 3, end: 3, mirror: 0xf8, name: "sounds 1", write: (_, data) => sound.writeFirst(data) },
    { start: 4, end: 4, mirror: 0xf8, name: "shift data", write: (_, data) => shifter.writeData(data) },
    { start: 5, end: 5, mirror: 0xf8, name: "sounds 2", write: writeSecondSounds },
    { start: 6, end: 6, mirror: 0xf8, name: "watchdog", write: () => watchdog.reset() },
  ]);
}
