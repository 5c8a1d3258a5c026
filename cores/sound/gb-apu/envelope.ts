/** The volume of a pulse or noise channel, and the unit that fades it. */
import { Channel, type Moment, VOLUME, type Wiring } from "./channel.ts";

const PACE = 0x07;
const RISING = 0x08;
const DAC_BITS = 0xf8;
const LOUDEST = 15;

/** Its DAC is on whenever NRx2 asks for any volume, or for a rising one. */
export abstract class EnvelopeChannel extends Channel {
  protected volume = 0;
  private fadeCountdown = 0;
  /** The countdown has run out, and the volume moves at the sequencer's next step. */
  private fadeDue = false;
  /** The volume has run into its limit, and stays there until the next note. */
  private faded = false;

  constructor(wiring: Wiring) {
    super(wiring, 64);
    this.saved.push("volume", "fadeCountdown", "fadeDue", "faded");
  }

  protected get dacIsOn(): boolean {
    return (this.registers[VOLUME] & DAC_BITS) !== 0;
  }

  override write(index: number, data: number, moment: Moment): void {
    if (index === VOLUME && this.active) this.disturbVolume(this.registers[VOLUME], data);
    super.write(index, data, moment);
  }

  /** The sequencer's 64 Hz step. */
  countDownFade(): void {
    if (!this.fadeDue) this.fadeCountdown = (this.fadeCountdown - 1) & PACE;
  }

  /** Halfway between the sequencer's steps. */
  prepareFade(): void {
    if (!this.active || this.fadeCountdown !== 0) return;
    this.fadeCountdown = this.registers[VOLUME] & PACE;
    this.fadeDue = this.fadeCountdown !== 0;
  }

  /** At each of the sequencer's steps. */
  fade(): void {
    if (!this.fadeDue) return;
    this.fadeDue = false;
    if ((this.registers[VOLUME] & PACE) === 0) return;
    const next = this.volume + ((this.registers[VOLUME] & RISING) !== 0 ? 1 : -1);
    this.faded ||= next < 0 || next > LOUDEST;
    if (!this.faded) this.volume = next;
  }

  /** Leaves the channel on, with a note that has faded away. */
  holdSilence(): void {
    this.active = this.faded = true;
    this.volume = 0;
  }

  protected restartEnvelope(): void {
    this.volume = this.registers[VOLUME] >> 4;
    this.fadeCountdown = this.registers[VOLUME] & PACE;
    this.fadeDue = this.faded = false;
  }

  /**
   * "Zombie mode", as measured on revision E of the colour chip. The volume is a ripple counter: reversing it flips
   * its bits, and a write can pass for a clock. Music drivers rely on `$08` adding one.
   */
  private disturbVolume(before: number, after: number): void {
    const rising = (after & RISING) !== 0;
    if (((before ^ after) & RISING) !== 0) this.volume = (rising ? 14 : 16) - this.volume;
    if ((before & PACE) === 0 && (after & (RISING | PACE)) !== 0 && !this.faded) this.volume += rising ? 1 : -1;
    this.volume &= LOUDEST;
    if (this.fadeDue) this.fadeCountdown = after & PACE;
  }
}
