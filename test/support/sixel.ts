// Reads a sixel image as DEC's manual describes it.

export interface SixelTarget {
  width: number;
  height: number;
  pixels: Int32Array;
}

/** Draws the body of a sixel sequence (what follows its `q`) with its corner at a pixel, and gives its stated size. */
export function drawSixel(body: string, { onto, x, y }: { onto: SixelTarget; x: number; y: number }) {
  const registers = new Map<number, number>();
  const size = { width: 0, height: 0 };
  let [column, top, colour] = [0, 0, 0];
  for (const [token] of body.matchAll(/["#][\d;]*|!\d+.|./g)) {
    if (token[0] === '"') {
      [size.width, size.height] = token.split(";").slice(2).map(Number);
    } else if (token[0] === "#") {
      const [register, , ...percents] = token.slice(1).split(";").map(Number);
      const defined = percents.reduce((rgb, percent) => (rgb << 8) | Math.round((percent * 255) / 100), 0);
      if (percents.length > 0) registers.set(register, defined);
      colour = registers.get(register) ?? -1;
    } else if (token === "$" || token === "-") {
      column = 0;
      if (token === "-") top += 6;
    } else {
      const count = token[0] === "!" ? Number(token.slice(1, -1)) : 1;
      const bits = token.charCodeAt(token.length - 1) - 0x3f;
      for (let line = 0; line < 6; line++) {
        const start = (y + top + line) * onto.width + x + column;
        if (bits & (1 << line)) onto.pixels.fill(colour, start, start + count);
      }
      column += count;
    }
  }
  return { ...size, colours: registers.size };
}
