// Compares two recordings of the same music by level, spectrum and pitch.

const SAMPLE_RATE = 48_000;
const SIZE = 16_384;
const HZ_PER_BIN = SAMPLE_RATE / SIZE;

/** An in-place radix-2 transform, whose results are in bit-reversed order. */
function transform(real: Float64Array, imaginary: Float64Array) {
  for (let half = SIZE / 2; half >= 1; half /= 2) {
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let a = k, b = k + half; a < SIZE; a += 2 * half, b += 2 * half) {
        const [x, y] = [real[a] - real[b], imaginary[a] - imaginary[b]];
        real[a] += real[b];
        imaginary[a] += imaginary[b];
        real[b] = x * cos - y * sin;
        imaginary[b] = x * sin + y * cos;
      }
    }
  }
}

/** The power in each bin, over the whole of one side of a stereo recording. */
export function spectrumOf(samples: Int16Array, side: number) {
  const power = new Float64Array(SIZE / 2);
  const reversed = power.map((_, bin) => Number.parseInt([...(SIZE + bin).toString(2).slice(1)].reverse().join(""), 2));
  for (let start = 0; 2 * (start + SIZE) <= samples.length; start += SIZE / 4) {
    const imaginary = new Float64Array(SIZE);
    const real = imaginary.map((_, i) => samples[2 * (start + i) + side] * Math.sin((Math.PI * i) / SIZE) ** 2);
    transform(real, imaginary);
    for (const [bin, at] of reversed.entries()) power[bin] += real[at] ** 2 + imaginary[at] ** 2;
  }
  return power;
}

function decibelsIn(power: Float64Array, [low, high]: number[]) {
  return 10 * Math.log10(power.subarray(low / HZ_PER_BIN, high / HZ_PER_BIN).reduce((sum, part) => sum + part));
}

/** How many decibels louder the first spectrum is, from one frequency up to another. */
export function gainOf([ours, theirs]: Float64Array[], band: number[]) {
  return decibelsIn(ours, band) - decibelsIn(theirs, band);
}

/** A band's level, in decibels from that of the whole. */
export function shareOf(power: Float64Array, band: number[]) {
  return decibelsIn(power, band) - decibelsIn(power, [60, SAMPLE_RATE / 2]);
}

/** How alike two spectra are from 200 Hz to 5 kHz, from 0 to 1, if the first is so many cents sharper. */
export function likenessOf([ours, theirs]: Float64Array[], cents: number) {
  let [product, ourSum, theirSum] = [0, 0, 0];
  for (let bin = Math.ceil(200 / HZ_PER_BIN); bin < 5000 / HZ_PER_BIN; bin++) {
    const at = bin * 2 ** (cents / 1200);
    const power = ours[Math.floor(at)] * (1 - (at % 1)) + ours[Math.floor(at) + 1] * (at % 1);
    product += Math.sqrt(power * theirs[bin]) * bin;
    ourSum += power * bin;
    theirSum += theirs[bin] * bin;
  }
  return product / Math.sqrt(ourSum * theirSum);
}

/** How many cents sharper the first spectrum is: the shift at which the two are most alike. */
export function detuneOf(spectra: Float64Array[]) {
  const scores = Array.from({ length: 201 }, (_, i) => likenessOf(spectra, i - 100));
  return scores.indexOf(Math.max(...scores)) - 100;
}
