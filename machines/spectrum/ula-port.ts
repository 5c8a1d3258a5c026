/** Port FE. Out: `---emBBB`, for the beeper on EAR, MIC and the border. In: `1e1kkkkk`, for EAR and the keys. */
import type { Z80 } from "../../cores/cpu/z80/z80.ts";
import type { Ula } from "../../cores/video/spectrum-ula/ula.ts";
import { Device } from "../../src/emu/device.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import type { SoundStream, Speaker } from "../../src/emu/sound/speaker.ts";
import { addKeyboard } from "./keyboard.ts";
import { TapeDeck } from "./tape/deck.ts";

const BORDER = 0x07;
const MIC = 0x08;
const EAR = 0x10;
const EAR_IN = 0x40;
const UNUSED_BITS = 0xa0;

/** By the EAR and MIC bits. The two share a pin, which MIC moves only a little. */
const BEEPER_LEVELS = [0, 1000, 11000, 12000];

const ISSUES = [
  ["Issue 2", 0x00],
  ["Issue 3", 0x80],
] as const;

/** The port, with the keyboard, the beeper and the tape deck that hang on it. */
export class UlaPort extends Device {
  private output = 0;
  private readonly ula: Ula;
  private readonly beeper: SoundStream;
  private readonly deck: TapeDeck;
  private readonly readKeys: (port: number) => number;
  private readonly issue: InputPort;

  constructor(root: Device, { cpu, ula, speaker, rom }: { cpu: Z80; ula: Ula; speaker: Speaker; rom: Uint8Array }) {
    super(root, { tag: "speaker", type: "speaker_sound_device", name: "Filtered DAC" });
    this.ula = ula;
    this.beeper = speaker.stream(this, "beeper");
    this.deck = new TapeDeck(root, { cpu, speaker });
    this.readKeys = addKeyboard(root, rom);
    const fields = [{ name: "Hardware Version", type: "CONFIG", mask: 0x80, settings: ISSUES } as const];
    this.issue = new InputPort(root, { tag: "CONFIG", fields });
    this.saves("output");
  }

  read(port: number): number {
    return this.deck.poll() ?? this.peek(port);
  }

  /** With no tape playing, EAR hears the machine's own output: on an issue 2 board, even MIC's. */
  peek(port: number): number {
    const isHigh = this.deck.level() ?? (this.output & (this.issue.value ? EAR : EAR | MIC)) !== 0;
    return UNUSED_BITS | (isHigh ? EAR_IN : 0) | this.readKeys(port);
  }

  write(data: number): void {
    const changed = (data ^ this.output) & (EAR | MIC);
    this.output = data;
    this.ula.setBorder(data & BORDER);
    if (changed === 0) return;
    this.beeper.set(this.machine.now, BEEPER_LEVELS[(data & (EAR | MIC)) >> 3]);
    // Music moves EAR; saving moves MIC alone.
    if (changed === MIC) this.deck.writeMic((data & MIC) !== 0);
  }
}
