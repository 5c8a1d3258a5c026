/** The results as an SVG bar chart of ratios. */
import { type Result, ratios } from "./results.ts";

const WIDTH = 760;
const LABELS_END = 230;
const PEERS_END = 305;
const BARS_START = 315;
const BARS_WIDTH = 390;
const TOP = 56;
const ROW = 20;
const GAP = 8;
/** A longer bar is cut off, so that one outlier does not flatten the rest. */
const LARGEST_RATIO = 6;
const Colour = { AHEAD: "#2a7ab0", BEHIND: "#d9822b", INK: "#24292f", GRID: "#d8dee4" };

function text(content: string, { x, y, anchor = "start" }: { x: number; y: number; anchor?: string }): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${Bun.escapeHTML(content)}</text>`;
}

/** One bar for each peer in each contest, with a line where the two are equally fast. */
export function drawChart(results: readonly Result[]): string {
  const groups = results
    .map((result) => ({ name: result.name, bars: ratios(result) }))
    .filter(({ bars }) => bars.length);
  const longest = Math.max(2, ...groups.flatMap(({ bars }) => bars.map(({ ratio }) => ratio)));
  const end = Math.min(LARGEST_RATIO, Math.ceil(longest));
  const lengthOf = (ratio: number): number => Math.round((BARS_WIDTH * Math.min(ratio, end)) / end);
  const shapes: string[] = [];
  let y = TOP;
  for (const { name, bars } of groups) {
    shapes.push(text(name, { x: LABELS_END, y: y + 14, anchor: "end" }));
    for (const { peer, ratio } of bars) {
      const fill = ratio >= 1 ? Colour.AHEAD : Colour.BEHIND;
      shapes.push(
        text(peer, { x: PEERS_END, y: y + 14, anchor: "end" }),
        `<rect x="${BARS_START}" y="${y + 3}" width="${lengthOf(ratio)}" height="${ROW - 6}" fill="${fill}"/>`,
        text(`${ratio.toFixed(2)}×`, { x: BARS_START + lengthOf(ratio) + 5, y: y + 14 }),
      );
      y += ROW;
    }
    y += GAP;
  }
  const grid = Array.from({ length: end + 1 }, (_, ratio) => {
    const x = BARS_START + lengthOf(ratio);
    const line = `<path d="M${x} ${TOP - 4}V${y}" stroke="${ratio === 1 ? Colour.INK : Colour.GRID}"/>`;
    return line + text(`${ratio}×`, { x, y: TOP - 10, anchor: "middle" });
  });
  const title = "vblank's speed as a multiple of each peer's, on the same work";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + GAP}" font-family="sans-serif" font-size="12" fill="${Colour.INK}">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<g font-size="14" font-weight="bold">${text(title, { x: WIDTH / 2, y: 22, anchor: "middle" })}</g>
${[...grid, ...shapes].join("\n")}
</svg>
`;
}
