/**
 * ZX Spectrum 48K and 128K, with a Kempston joystick interface.
 *
 * Ports are decoded by single address lines, so one access can reach several devices.
 *
 *     ---- ---- ---- ---0   ULA: keys and EAR in; border, MIC and beeper out
 *     ---- ---- 000- ---1   Kempston
 *     0--- ---- ---- --0-   128K: paging
 *     10-- ---- ---- --0-   128K: sound data
 *     11-- ---- ---- --0-   128K: sound register, and reading it
 */
import { Ay8910 } from "../../cores/sound/ay8910.ts";
import { TIMING_48K, TIMING_128K } from "../../cores/video/spectrum-ula/timing.ts";
import { Ula } from "../../cores/video/spectrum-ula/ula.ts";
import { Device } from "../../src/emu/device.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { Basic } from "./basic.ts";
import { ContendedZ80 } from "./contended-z80.ts";
import { SpectrumMemory } from "./memory.ts";
import { addQuickloadSlot } from "./quickload-slot.ts";
import { SnapshotSlot } from "./snapshot-slot.ts";
import { UlaPort } from "./ula-port.ts";

const isUla = (port: number): boolean => (port & 0x0001) === 0;
const isKempston = (port: number): boolean => (port & 0x00e0) === 0;
const DECODED_128K = 0xc002;
const SOUND_DATA = 0x8000;
const SOUND_REGISTER = 0xc000;

const JOYSTICK = [
  { name: "P1 Right", type: "JOYSTICK_RIGHT", mask: 0x01 },
  { name: "P1 Left", type: "JOYSTICK_LEFT", mask: 0x02 },
  { name: "P1 Down", type: "JOYSTICK_DOWN", mask: 0x04 },
  { name: "P1 Up", type: "JOYSTICK_UP", mask: 0x08 },
  { name: "P1 Button 1", type: "BUTTON1", mask: 0x10 },
] as const;

function addKempston(root: Device): InputPort {
  const slot = new Device(root, { tag: "exp", type: "spectrum_expansion_slot", name: "ZX Spectrum Expansion port" });
  const card = new Device(slot, { tag: "kempjoy", type: "spectrum_kempjoy", name: "Kempston Joystick Interface" });
  return new InputPort(card, { tag: "JOY", fields: JOYSTICK });
}

function addSoundChip(root: Device, speaker: Speaker): Ay8910 {
  const output = (chip: Device, channel: number) => speaker.stream(chip, `channel${channel}`);
  return new Ay8910(root, { tag: "ay8912", model: "ay8912", divider: 2 * TIMING_128K.divider, volume: 6500, output });
}

/** Wires up either model. */
export function buildSpectrum(machine: Machine, { is128 }: { is128: boolean }): void {
  const { root } = machine;
  const timing = is128 ? TIMING_128K : TIMING_48K;
  const cpu = new ContendedZ80(root, timing);
  const ula = new Ula(root, { timing, onInterrupt: (asserted) => cpu.setIrq(asserted) });
  cpu.beforeScreenWrite = (state) => ula.drawTo(state);
  const memory = new SpectrumMemory(root, { cpu, ula, is128 });
  const speaker = new Speaker(root, { tag: "mono" });
  const psg = is128 ? addSoundChip(root, speaker) : undefined;
  const ulaPort = new UlaPort(root, { cpu, ula, speaker, rom: memory.rom.bytes });
  const joystick = addKempston(root);
  const nmi = new InputPort(root, { tag: "NMI", fields: [{ name: "NMI", type: "OTHER", mask: 1 }] });
  nmi.onChange = () => cpu.setNmi(nmi.value !== 0);
  new SnapshotSlot(root, { cpu, ula, memory, psg });
  addQuickloadSlot(root, cpu.program);
  const loadsTape = machine.autostart && "cassette" in machine.media && !("snapshot" in machine.media);
  new Basic(root, { cpu, rom: memory.rom.bytes, loadsTape });

  function peek(port: number): number {
    if (isUla(port)) return ulaPort.peek(port);
    if (isKempston(port)) return joystick.value;
    return psg && (port & DECODED_128K) === SOUND_REGISTER ? psg.read() : ula.floatingBus();
  }

  function write(port: number, data: number): void {
    if (isUla(port)) ulaPort.write(data);
    if ((port & 0x8002) === 0) memory.writePaging(data);
    else if ((port & DECODED_128K) === SOUND_DATA) psg?.write(data);
    else if ((port & DECODED_128K) === SOUND_REGISTER) psg?.select(data);
  }

  const read = (port: number): number => (isUla(port) ? ulaPort.read(port) : peek(port));
  cpu.io.map([{ start: 0x0000, end: 0xffff, name: "ports", read, peek, write }]);
}
