/** The YM2612's fixed numbers. Attenuations are logarithms, so that the chip adds where it would have to multiply. */

/** Envelope levels have ten bits, in steps of 3/32 dB. */
export const SILENCE = 0x3ff;

/** For each of 1,024 phases: twice the sine's attenuation, in 256ths of an octave, plus 1 where it is negative. */
export const LOG_SINE = Uint16Array.from({ length: 1024 }, (_, phase) => {
  const sine = Math.sin(((phase + 0.5) * Math.PI) / 512);
  return 2 * Math.round(-256 * Math.log2(Math.abs(sine))) + (phase >> 9);
});

/** An envelope level times this can be added to an entry of `LOG_SINE`. */
export const LEVEL_SCALE = 8;

/** Turns such a sum back into a 14-bit sample. Beyond 13 octaves nothing is left. */
export const POWER = new Int16Array(LOG_SINE[512] + LEVEL_SCALE * SILENCE + 1);
for (let attenuation = 0; attenuation < 13 * 256; attenuation++) {
  const magnitude = (Math.round(2048 * 2 ** (-((attenuation & 0xff) + 1) / 256)) << 2) >> (attenuation >> 8);
  POWER[2 * attenuation] = magnitude;
  POWER[2 * attenuation + 1] = -magnitude;
}

/** The data sheet's detuning, for each of the four strengths and 32 key codes. */
export const DETUNE = Uint8Array.from(
  [
    new Array(32).fill(0),
    [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 8, 8],
    [1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 16, 16, 16],
    [2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 20, 22, 22, 22, 22],
  ].flat(),
);

const digits = (rows: string[]): Uint8Array => Uint8Array.from(rows.join(""), Number);

/** Each fourth rate doubles an envelope's speed. Those between vary the steps within a cycle of eight. */
const SLOW_STEPS = digits(["01010101", "01011101", "01110111", "01111111"]);
const FAST_STEPS = digits(["11111111", "11121112", "12121212", "12221222"]);
const FIRST_FAST_RATE = 48;

/** For each of 64 rates, its cycle of eight steps. */
export const ENVELOPE_STEPS = Uint8Array.from({ length: 64 * 8 }, (_, index) => {
  const rate = index >> 3;
  if (rate >= 60) return 8;
  if (rate >= FIRST_FAST_RATE) return FAST_STEPS[index & 31] << ((rate - FIRST_FAST_RATE) >> 2);
  if (rate >= 8) return SLOW_STEPS[index & 31];
  return rate < 2 ? 0 : SLOW_STEPS[(rate < 6 ? 0 : 16) + (index & 7)];
});

/** Samples in each of the LFO's 128 steps, for its eight speeds. */
export const LFO_PERIODS = Uint8Array.of(108, 77, 71, 67, 62, 44, 8, 5);

/** How far tremolo is shifted down, for its four depths. */
export const TREMOLO_SHIFTS = Uint8Array.of(7, 3, 1, 0);

/** A quarter wave of vibrato for the first six depths, in 512ths of the frequency. The last two double the sixth. */
export const VIBRATO = digits(["00000000", "00001111", "00011122", "00112233", "00122234", "00234456"]);
