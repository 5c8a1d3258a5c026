/** One of a channel's four sine oscillators: its pitch and its envelope. */
import { DETUNE, ENVELOPE_STEPS, LEVEL_SCALE, SILENCE } from "./tables.ts";

/** An operator's registers, by the upper half of their addresses. */
const Reg = { MULTIPLE: 0x30, LEVEL: 0x40, ATTACK: 0x50, DECAY: 0x60, RELEASE: 0x80, SSG: 0x90 } as const;
/** In the order of the registers that hold their rates. */
const Stage = { ATTACK: 0, DECAY: 1, SUSTAIN: 2, RELEASE: 3 } as const;
const Ssg = { ON: 8, INVERT: 4, ALTERNATE: 2, HOLD: 1 } as const;
const TREMOLO_ON = 0x80;
const DETUNE_DOWN = 0x40;
/** An SSG envelope uses only the louder half of the range. */
const SSG_END = 0x200;
/** From this rate up, an attack takes no time. */
const INSTANT = 62;
/** A mask of the envelope counter that no count passes. */
const NEVER_DUE = 0xfff;

/** An operator. */
export class Operator {
  readonly saved = ["phase", "level", "stage", "keyed", "flipped"];
  /** Twenty bits, of which the top ten choose a point of the sine. */
  phase = 0;
  increment = 0;
  /** The envelope moves when these bits of its counter are clear. */
  stepMask = NEVER_DUE;
  keyed = false;
  private level = SILENCE;
  private stage: number = Stage.RELEASE;
  /** `Ssg.INVERT` while an alternating envelope is on its way back. */
  private flipped = 0;
  private keyCode = 0;
  private rate = 0;
  private totalLevel = 0;
  private sustainLevel = 0;
  private tremoloMask = 0;
  private ssg = 0;

  constructor(
    private readonly registers: Uint8Array,
    /** Where its registers are within each group of sixteen. */
    private readonly offset: number,
  ) {}

  /** Whether an SSG envelope has reached its end and has something to do there in every sample. */
  get isTurning(): boolean {
    return this.ssg !== 0 && this.level >= SSG_END && (this.stage !== Stage.RELEASE || this.level < SILENCE);
  }

  reset(): void {
    this.setKey(false);
    this.level = SILENCE;
  }

  /** Takes in a change of its registers. */
  refresh(): void {
    const { registers, offset } = this;
    const sustain = registers[Reg.RELEASE + offset] >> 4;
    this.totalLevel = (registers[Reg.LEVEL + offset] & 0x7f) << 3;
    this.sustainLevel = (sustain === 15 ? 31 : sustain) << 5;
    this.tremoloMask = registers[Reg.DECAY + offset] & TREMOLO_ON ? -1 : 0;
    this.ssg = registers[Reg.SSG + offset] & Ssg.ON ? registers[Reg.SSG + offset] & 15 : 0;
    this.enter(this.stage);
  }

  /** Sets the pitch: a block above an 11-bit number, and a bend in halves of that number's unit. */
  tune(frequency: number, bend: number): void {
    const block = frequency >> 11;
    const top = (frequency >> 7) & 15;
    const keyCode = (block << 2) | (top > 8 ? 3 : top === 8 ? 2 : top === 7 ? 1 : 0);
    const setting = this.registers[Reg.MULTIPLE + this.offset];
    const detune = DETUNE[((setting & 0x30) << 1) | keyCode];
    const base = ((((frequency << 1) + bend) & 0xfff) << block) >> 2;
    const detuned = (setting & DETUNE_DOWN ? base - detune : base + detune) & 0x1ffff;
    this.increment = setting & 15 ? detuned * (setting & 15) : detuned >> 1;
    if (keyCode === this.keyCode) return;
    this.keyCode = keyCode;
    this.enter(this.stage);
  }

  setKey(down: boolean): void {
    if (down === this.keyed) return;
    this.keyed = down;
    if (down) {
      this.phase = 0;
      this.flipped = 0;
      this.attack();
    } else {
      this.level = this.outputLevel;
      this.enter(Stage.RELEASE);
    }
  }

  /** A key stroke from timer A, which does nothing to a key that is held. */
  strike(): void {
    if (this.keyed) return;
    this.setKey(true);
    this.setKey(false);
  }

  /** The attenuation to add to the sine's. */
  attenuation(tremolo: number): number {
    return LEVEL_SCALE * Math.min(SILENCE, this.outputLevel + this.totalLevel + (tremolo & this.tremoloMask));
  }

  /** Moves the envelope, if this count is one of its rate's. An attack is a curve, and the rest are straight lines. */
  stepEnvelope(counter: number): void {
    if ((counter & this.stepMask) !== 0) return;
    const step = ENVELOPE_STEPS[8 * this.rate + ((counter >> (32 - Math.clz32(this.stepMask))) & 7)];
    if (this.stage === Stage.ATTACK) this.level += this.rate < INSTANT ? (~this.level * step) >> 4 : 0;
    else if (this.ssg === 0) this.level = Math.min(SILENCE, this.level + step);
    else if (this.level < SSG_END) this.level += 4 * step;
    if (this.level === SILENCE || this.isStageOver(this.stage)) this.enter(this.stage);
  }

  /** At its end an SSG envelope repeats or holds, the same way up or the other. */
  turn(): void {
    if (!this.isTurning) return;
    const { ssg } = this;
    if (ssg & Ssg.ALTERNATE) this.flipped = ssg & Ssg.HOLD ? Ssg.INVERT : this.flipped ^ Ssg.INVERT;
    else if ((ssg & Ssg.HOLD) === 0) this.phase = 0;
    if (this.stage === Stage.ATTACK) return;
    if (this.stage !== Stage.RELEASE && (ssg & Ssg.HOLD) === 0) this.attack();
    else if (!this.isInverted) this.level = SILENCE;
  }

  private get isInverted(): boolean {
    return this.ssg !== 0 && this.stage !== Stage.RELEASE && ((this.ssg & Ssg.INVERT) ^ this.flipped) !== 0;
  }

  private get outputLevel(): number {
    return this.isInverted ? (SSG_END - this.level) & SILENCE : this.level;
  }

  private attack(): void {
    if (this.rateOf(Stage.ATTACK) >= INSTANT) this.level = 0;
    this.enter(Stage.ATTACK);
  }

  private isStageOver(stage: number): boolean {
    return stage === Stage.ATTACK ? this.level === 0 : stage === Stage.DECAY && this.level >= this.sustainLevel;
  }

  private enter(stage: number): void {
    this.stage = stage;
    while (this.isStageOver(this.stage)) this.stage++;
    this.rate = this.rateOf(this.stage);
    const isStill = this.rate === 0 || (this.level === SILENCE && this.stage !== Stage.ATTACK);
    this.stepMask = isStill ? NEVER_DUE : 0x7ff >> (this.rate >> 2);
  }

  /** Higher notes move faster. The release's rate has one bit fewer than the others. */
  private rateOf(stage: number): number {
    const { registers, offset } = this;
    const setting = registers[Reg.ATTACK + 16 * stage + offset];
    const rate = stage === Stage.RELEASE ? 2 * (setting & 15) + 1 : setting & 31;
    return rate === 0 ? 0 : Math.min(63, 2 * rate + (this.keyCode >> (3 - (registers[Reg.ATTACK + offset] >> 6))));
  }
}
