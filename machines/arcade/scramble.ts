/**
 * Konami's Scramble: Galaxian's video, with two 8255s from 8000 up. A8 selects the one that reads the controls. A9
 * selects the one that talks to the sound board, and to a chip that the game checks for.
 */
import { I8255 } from "../../cores/io/i8255.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { activeLow, addPorts, dipSwitch } from "./controls.ts";
import { buildGalaxianBase } from "./galaxian-base.ts";
import { KonamiSoundBoard } from "./konami-sound.ts";

const LAYOUT = { ram: 0x4000, ramSize: 0x800, tiles: 0x4800, objects: 0x5000, control: 0x6800, watchdog: 0x7000 };
const PORT_C = 2;
/** Two bits of the controls' port C show the protection chip's top bit, inverted. */
const PROTECTION_ECHO = 0xa0;

const PORTS = {
  IN0: activeLow("P2 Up", "P1 Button 2", "Service 1", "P1 Button 1", "P1 Right", "P1 Left", "Coin 2", "Coin 1"),
  IN1: [
    dipSwitch("Lives", [0x03, "3*", "4", "5", "255 (Cheat)"]),
    ...activeLow("", "", "P2 Button 2", "P2 Button 1", "P2 Right", "P2 Left", "2 Players Start", "1 Player Start"),
  ],
  IN2: [
    ...activeLow("P2 Down", "", "", "", "P1 Up", "", "P1 Down"),
    dipSwitch("Coinage", [
      0x06,
      "A 1/1  B 2/1  C 1/1*",
      "A 1/2  B 1/1  C 1/2",
      "A 1/3  B 3/1  C 1/3",
      "A 1/4  B 4/1  C 1/4",
    ]),
    dipSwitch("Cabinet", [0x08, "Upright*", "Cocktail"]),
  ],
};

/** Takes digits, and on some of them works out a digit from the two before. */
class Protection {
  readonly saved = ["digits", "answer"];
  answer = 0;
  private digits = 0;

  write(digit: number): void {
    const [first, second] = [this.digits >> 4, this.digits & 0x0f];
    this.digits = (second << 4) | digit;
    if (digit === 0x6) this.answer ^= 8;
    else if (digit === 0x9) this.answer = Math.min(first + 1, 15);
    else if (digit === 0xa) this.answer = 0;
    else if (digit === 0xb) this.answer = Math.max(second - first, 0);
    else if (digit === 0xf) this.answer = Math.max(first - second, 0);
  }
}

/** Wires up the board. */
export function buildScramble(machine: Machine): void {
  const { root } = machine;
  const { cpu, speaker } = buildGalaxianBase(machine, { ...LAYOUT, nmiEnable: 1, isScramble: true });
  const sound = new KonamiSoundBoard(root, speaker);
  const protection = new Protection();
  root.savesPart("protection", protection);
  const ports = Object.values(addPorts(root, PORTS));
  const controls = new I8255(root, {
    tag: "ppi8255_0",
    input: (port) => ports[port].value | (port === PORT_C && protection.answer < 8 ? PROTECTION_ECHO : 0),
  });
  const link = new I8255(root, {
    tag: "ppi8255_1",
    input: (port) => (port === PORT_C ? protection.answer << 4 : 0xff),
    output: (port, data) => (port === PORT_C ? protection.write(data & 0x0f) : sound.send(port, data)),
  });

  function read(address: number): number {
    return (address & 0x100 ? controls.read(address & 3) : 0xff) & (address & 0x200 ? link.read(address & 3) : 0xff);
  }

  function write(address: number, data: number): void {
    if (address & 0x100) controls.write(address & 3, data);
    if (address & 0x200) link.write(address & 3, data);
  }

  cpu.program.map([{ start: 0x8000, end: 0xffff, name: "8255s", read, peek: read, write }]);
}
