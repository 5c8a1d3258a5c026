/**
 * A band-limited step, as the differences between its successive samples: a windowed sinc, tabled for each position
 * of the step between two samples. The entries are whole numbers, so sums are exact and their order is immaterial.
 */

export const TAPS = 32;
export const PHASE_BITS = 10;
export const PHASES = 1 << PHASE_BITS;
/** What the taps of each phase add up to. */
export const KERNEL_UNIT = 1 << 18;

/** Half amplitude, as a fraction of the sample rate. The stop band then begins where aliases would be audible. */
const CUTOFF = 0.45;
/** Places in a sample at which the step is worked out. The phases between them are interpolated. */
const POINTS = 64;

function blackman(position: number): number {
  return 0.42 + 0.5 * Math.cos(2 * Math.PI * position) + 0.08 * Math.cos(4 * Math.PI * position);
}

/** The sinc's running area, at `POINTS` places a sample, from 0 to `KERNEL_UNIT`. */
function buildStep(): Float64Array {
  const span = (TAPS - 1) * POINTS;
  const step = new Float64Array((TAPS + 1) * POINTS + 2);
  for (let i = 1; i < step.length; i++) {
    const fromCentre = i - 0.5 - POINTS - span / 2;
    const angle = (2 * Math.PI * CUTOFF * fromCentre) / POINTS;
    const inside = Math.abs(fromCentre) < span / 2;
    step[i] = step[i - 1] + (inside ? (Math.sin(angle) / angle) * blackman(fromCentre / span) : 0);
  }
  return step.map((area) => (area * KERNEL_UNIT) / step[step.length - 1]);
}

/**
 * Summing samples lifts high frequencies by (πf)/sin(πf) against true integration, so each tap is the sinc's area
 * over one sample rather than its height.
 */
function buildKernel(): Float32Array {
  const step = buildStep();
  const kernel = new Float32Array(TAPS * PHASES);
  for (let phase = 0; phase < PHASES; phase++) {
    const first = (2 - phase / PHASES) * POINTS;
    const fraction = first % 1;
    for (let tap = 0, at = Math.floor(first), before = 0; tap < TAPS; tap++, at += POINTS) {
      const area = Math.round(step[at] + (step[at + 1] - step[at]) * fraction);
      kernel[phase * TAPS + tap] = area - before;
      before = area;
    }
  }
  return kernel;
}

/** `TAPS` entries for each of the `PHASES`. */
export const STEP_KERNEL = buildKernel();
