/** The window functions of `-A`, which fade a block's ends before its autocorrelation is taken. */

/** A window's height at `x`, which runs from 0 to 1 over the block. */
export type Shape = (x: number) => number;

/** The most functions that one list may name. */
const MAX_FUNCTIONS = 32;
const MAX_PARTS = 32;
const DEFAULT_TAPER = 0.5;
const PART_OVERLAP = 0.1;
const PART_TAPER = 0.2;

/** A sum of cosines with alternating signs. */
function cosines(...terms: number[]): Shape {
  return (x) => terms.reduce((sum, term, k) => sum + (k & 1 ? -term : term) * Math.cos(2 * Math.PI * k * x), 0);
}

const PLAIN: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ["bartlett", (x) => 1 - Math.abs(2 * x - 1)],
  ["bartlett_hann", (x) => 0.62 - 0.48 * Math.abs(x - 0.5) - 0.38 * Math.cos(2 * Math.PI * x)],
  ["blackman", cosines(0.42, 0.5, 0.08)],
  ["blackman_harris_4term_92db", cosines(0.35875, 0.48829, 0.14128, 0.01168)],
  ["connes", (x) => (1 - (2 * x - 1) ** 2) ** 2],
  ["flattop", cosines(0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368)],
  ["hamming", cosines(0.54, 0.46)],
  ["hann", cosines(0.5, 0.5)],
  ["kaiser_bessel", cosines(0.402, 0.498, 0.098, 0.001)],
  ["nuttall", cosines(0.3635819, 0.4891775, 0.1365995, 0.0106411)],
  ["rectangle", () => 1],
  // Unlike Bartlett's, its ends stop just short of zero.
  ["triangle", (x) => 1 - Math.abs(2 * x - 1) * (1 - 2 ** -11)],
  ["welch", (x) => 1 - (2 * x - 1) ** 2],
]);

/** Flat from `start` to `end` but for a raised cosine of width `fade` at each end, and zero outside. */
function plateau(start: number, end: number, fade: number): Shape {
  return (x) => {
    const inside = Math.min(x - start, end - x);
    if (inside < 0) return 0;
    return inside >= fade ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * inside) / fade);
  };
}

function tukey(start: number, end: number, taper: number): Shape {
  return plateau(start, end, ((end - start) * taper) / 2);
}

function both(first: Shape, second: Shape): Shape {
  return (x) => first(x) + second(x);
}

/** The stretches of `count` equal parts, each sharing `overlap` of itself with the next. */
function parts(count: number, overlap: number): [start: number, end: number][] {
  const width = 1 / (count - (count - 1) * overlap);
  return Array.from({ length: count }, (_, i) => [i * width * (1 - overlap), (i * (1 - overlap) + 1) * width]);
}

/** The whole block, its halves, its thirds and so on, and from thirds on the block without each part. */
function subdivided(count: number, taper: number): Shape[] {
  const fade = taper / count / 2;
  const shapes: Shape[] = [];
  for (let n = 1; n <= count; n++) {
    for (const [start, end] of parts(n, 0)) {
      shapes.push(plateau(start, end, fade));
      if (n > 2) shapes.push(both(plateau(0, start, fade), plateau(end, 1, fade)));
    }
  }
  return shapes;
}

function withParameters(name: string, [first, second, third]: number[]): Shape[] {
  if (name === "gauss") return first > 0 && first <= 0.5 ? [(x) => Math.exp(-0.5 * ((2 * x - 1) / first) ** 2)] : [];
  if (name === "tukey") return first >= 0 && first <= 1 ? [tukey(0, 1, first)] : [];
  const count = Math.min(Math.trunc(first), MAX_PARTS);
  if (!(count >= 1)) return [];
  if (name === "subdivide_tukey") return subdivided(count, Math.min(Math.max(second ?? DEFAULT_TAPER, 0), 1));
  if (name !== "partial_tukey" && name !== "punchout_tukey") return [];
  const taper = Math.min(Math.max(third ?? PART_TAPER, 0), 1);
  return parts(count, Math.min(second ?? PART_OVERLAP, 0.99)).map(([start, end]) =>
    name === "partial_tukey" || count === 1
      ? tukey(start, end, taper)
      : both(tukey(0, start, taper), tukey(end, 1, taper)),
  );
}

function parseFunction(text: string): Shape[] {
  const plain = PLAIN.get(text);
  if (plain) return [plain];
  const [, name, list] = /^(\w+)\((.+)\)$/.exec(text) ?? [];
  const parameters = list?.split("/").map((parameter) => Number(parameter.replace(",", ".")));
  return parameters?.every(Number.isFinite) ? withParameters(name, parameters) : [];
}

/** The windows of a list such as `hann;tukey(0.25)`. What is not understood is dropped, as flac does. */
export function parseWindows(list: string): Shape[] {
  const shapes = list
    .split(/;|,(?=[a-z])/)
    .slice(0, MAX_FUNCTIONS)
    .flatMap(parseFunction);
  return shapes.length > 0 ? shapes : [tukey(0, 1, DEFAULT_TAPER)];
}

/** The most window heights that are kept between blocks. */
const MAX_KEPT = 1 << 22;

/** Windows sampled at the block's length. */
export class WindowSet {
  private readonly shapes: Shape[];
  private kept: Float32Array[] = [];

  constructor(list: string) {
    this.shapes = parseWindows(list);
  }

  get size(): number {
    return this.shapes.length;
  }

  /** One window's heights for a block of `count` samples. */
  heights(index: number, count: number): Float32Array {
    if (this.kept[index]?.length === count) return this.kept[index];
    const shape = this.shapes[index];
    const heights = new Float32Array(count).map((_, i) => shape(i / (count - 1)));
    if (index * count < MAX_KEPT) this.kept[index] = heights;
    return heights;
  }
}
