/**
 * A band-limited step, as the differences between its successive samples: a windowed sinc, tabled for each position
 * of the step between two samples. The entries are whole numbers, so sums are exact and their order is immaterial.
 */

export const TAPS = 32;
export const PHASE_BITS = 8;
export const PHASES = 1 << PHASE_BITS;
/** What the taps of each phase add up to. */
export const KERNEL_UNIT = 1 << 18;

/** Half amplitude, as a fraction of the sample rate. The stop band then begins where aliases would be audible. */
const CUTOFF = 0.45;

function blackman(position: number): number {
  return 0.42 + 0.5 * Math.cos(2 * Math.PI * position) + 0.08 * Math.cos(4 * Math.PI * position);
}

/**
 * Summing samples lifts high frequencies by (πf)/sin(πf) against true integration, so each tap is the sinc's area
 * over one sample rather than its height. `step` is that area's running total, one entry a phase.
 */
function buildKernel(): Float64Array {
  const length = TAPS * PHASES;
  const span = length - PHASES;
  const step = new Float64Array(length + PHASES + 1);
  for (let i = 0; i < length + PHASES; i++) {
    const fromCentre = i + 0.5 - PHASES - span / 2;
    const angle = (2 * Math.PI * CUTOFF * fromCentre) / PHASES;
    const inside = Math.abs(fromCentre) < span / 2;
    step[i + 1] = step[i] + (inside ? (Math.sin(angle) / angle) * blackman(fromCentre / span) : 0);
  }
  const scale = KERNEL_UNIT / step[length + PHASES];
  const kernel = new Float64Array(length);
  for (let phase = 0; phase < PHASES; phase++) {
    for (let tap = 0; tap < TAPS; tap++) {
      const at = (tap + 1) * PHASES - phase;
      kernel[phase * TAPS + tap] = Math.round(step[at + PHASES] * scale) - Math.round(step[at] * scale);
    }
  }
  return kernel;
}

/** `TAPS` entries for each of the `PHASES`. */
export const STEP_KERNEL = buildKernel();
