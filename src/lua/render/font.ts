/** The font of overlays: proportional, with capitals six pixels high and one more row for tails. */

/** The distance from one line of text to the next. */
export const LINE_HEIGHT = 8;
const COLUMNS = 5;
const SPACE_WIDTH = 3;

/** From `!` to `~`. Each digit, in base 32, is a row of five pixels with the highest bit on the left. */
const GLYPHS = `
  gggg0g kk avaava 4fke5u4 pq48bj 8k8lid gg 8gggg8 g8888g 0k8k 008s8 000008g 000s 00000g 2448gg
  cimqic 4c444e ci248u s2c22s 4cku44 ugs22s cgsiic u24488 ciciic ciie2c 00g00g 008008g 048g84 00s0s 0g848g o44808
  ehnlne ciiuii sisiis egggge siiiis ugsggu ugsggg eggmie iiuiii s8888s 2222ic ikokii gggggu hrlhhh iqqmmi ciiiic
  siisgg ciiika siiski egc22s v44444 iiiiic hhhaa4 hhhlrh iiccii hha444 u248gu oggggo gg8442 o8888o 8k 000000u g8
  0c2eie ggsiis 00egge 22eiie 0ciugc 48s888 0eiie2c ggsiii g0gggg 808888g ggkoki ggggg8 00qlll 00siii 00ciic
  00siisg 00eiie2 00kogg 0egc2s 88s884 00iiie 00kkk8 00hlla 00k88k 0iiie2c 00u48u 48o884 ggggggg g8c88g 0ak`
  .trim()
  .split(/\s+/);
const FIRST = "!".charCodeAt(0);
const MISSING = "uiiiiu";

/** A character's pixels. */
export interface Glyph {
  /** How far the next character is. */
  advance: number;
  dots: readonly (readonly [x: number, y: number])[];
}

const glyphs = new Map<string, Glyph>();

function shape(character: string): Glyph {
  // An accented letter is drawn as its plain one.
  const code = character.normalize("NFD").charCodeAt(0);
  if (/\s/.test(character)) return { advance: SPACE_WIDTH, dots: [] };
  const dots = [...(GLYPHS[code - FIRST] ?? MISSING)].flatMap((digit, y) =>
    Array.from({ length: COLUMNS }, (_, x) => [x, y] as const).filter(
      ([x]) => (Number.parseInt(digit, 32) >> (COLUMNS - 1 - x)) & 1,
    ),
  );
  return { advance: Math.max(...dots.map(([x]) => x)) + 2, dots };
}

/** The glyph of one character. */
export function glyphOf(character: string): Glyph {
  const glyph = glyphs.get(character) ?? shape(character);
  glyphs.set(character, glyph);
  return glyph;
}

/** The lines of a text, broken between words, or within one that is too long, so that each fits a width. */
export function* wrapped(text: string, width: number): Generator<string> {
  for (const paragraph of text.split("\n")) {
    let [line, used] = ["", 0];
    for (const character of paragraph) {
      const { advance } = glyphOf(character);
      if (used + advance > width + 1 && character !== " " && line !== "") {
        const end = line.lastIndexOf(" ") + 1 || line.length;
        yield line.slice(0, end).trimEnd();
        line = line.slice(end);
        used = textWidth(line);
      }
      line += character;
      used += advance;
    }
    yield line;
  }
}

/** In pixels, of the longest line. */
export function textWidth(text: string): number {
  let [widest, width] = [0, 0];
  for (const character of text) {
    width = character === "\n" ? 0 : width + glyphOf(character).advance;
    widest = Math.max(widest, width);
  }
  return widest;
}
