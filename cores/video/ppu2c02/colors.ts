/** The PPU's 512 colours, found by decoding its composite signal as a television would. */
import { rgb } from "../../../src/emu/picture.ts";

/** Volts, for each of the four brightnesses. A hue is a square wave between the two. */
const LOW_LEVELS = [0.35, 0.518, 0.962, 1.55];
const HIGH_LEVELS = [1.094, 1.506, 1.962, 1.962];
const BLACK = 0.518;
const WHITE = 1.962;
/** An emphasis bit weakens the signal by this much during half of the colour cycle. */
const ATTENUATION = 0.746;
/** The hue during which each of the red, green and blue emphasis bits acts. */
const EMPHASIS_HUES = [0, 4, 8];
const PHASES = 12;
/** The demodulator's gain. It is under 2 because the burst is stronger than the standard's. */
const SATURATION = 1.6;
/** The chip delays brighter colours, which turns their hue by about five degrees a step. */
const HUE_SKEW = (5 * Math.PI) / 180;

function signal(color: number, phase: number): number {
  const hue = color & 0x0f;
  if (hue >= 0x0e) return BLACK;
  const isHigh = (wave: number): boolean => (wave + phase) % PHASES < PHASES / 2;
  const levels = hue === 0 || (hue !== 0x0d && isHigh(hue)) ? HIGH_LEVELS : LOW_LEVELS;
  const isWeakened = EMPHASIS_HUES.some((wave, bit) => color & (0x40 << bit) && isHigh(wave));
  return levels[(color >> 4) & 3] * (isWeakened ? ATTENUATION : 1);
}

function decode(color: number): number {
  let [y, u, v] = [0, 0, 0];
  for (let phase = 0; phase < PHASES; phase++) {
    const level = (signal(color, phase) - BLACK) / (WHITE - BLACK) / PHASES;
    // The burst has the phase of hue 8, which puts hue 2 on the U axis.
    const angle = (2 * Math.PI * (0.5 - phase)) / PHASES - HUE_SKEW * (1 + ((color >> 4) & 3));
    y += level;
    u += level * Math.cos(angle) * SATURATION;
    v += level * Math.sin(angle) * SATURATION;
  }
  const byte = (level: number): number => Math.round(255 * Math.min(1, Math.max(0, level)));
  return rgb(byte(y + 1.14 * v), byte(y - 0.395 * u - 0.581 * v), byte(y + 2.032 * u));
}

const UNKNOWN = -1;
const decoded = new Int32Array(512).fill(UNKNOWN);

/** `0xRRGGBB` for a colour number of six bits with the three emphasis bits above it. */
export function colorOf(color: number): number {
  if (decoded[color] === UNKNOWN) decoded[color] = decode(color);
  return decoded[color];
}
