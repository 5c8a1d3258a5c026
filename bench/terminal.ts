/**
 * What showing a game costs: `bun bench/terminal.ts [SYSTEM -demo | FILE] [options]`, after `npm run build`.
 *
 * Plays it at its real speed on a 200×60 pty in each video mode, walking right and left to make it scroll. The reader
 * only answers queries, so the figures are vblank's own, start-up included; `none` shows the machine's part in them.
 * A frame that changes nothing is not sent, and so not counted.
 */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SECONDS = 10;
const VBLANK = join(import.meta.dir, "..", "dist", "vblank");
const STATUS_QUERY = Buffer.from("\x1b[5n");
/** Cells of 10×20 pixels, which makes the window 2000×1200. */
const PROBE_ANSWERS = "\x1b[6;20;10t\x1b[?62c";
const [RIGHT, LEFT] = ["\x1b[C", "\x1b[D"];
const KEY_REPEAT_MS = 30;
const MODES = [
  { name: "none", video: "none" },
  { name: "blocks", video: "blocks", colours: "truecolor" },
  { name: "blocks, 256 colours", video: "blocks" },
  { name: "kitty", video: "kitty" },
  { name: "iterm", video: "iterm" },
  { name: "sixel", video: "sixel" },
];

async function measure(
  args: string[],
  { video, colours = "" }: (typeof MODES)[number],
): Promise<Record<string, number>> {
  let queries = 0;
  let bytes = 0;
  let tail = Buffer.alloc(0);
  const data = (terminal: Bun.Terminal, chunk: Uint8Array): void => {
    const text = Buffer.concat([tail, chunk]);
    bytes += chunk.length;
    tail = text.subarray(1 - STATUS_QUERY.length);
    for (let at = text.indexOf(STATUS_QUERY); at >= 0; at = text.indexOf(STATUS_QUERY, at + 1)) {
      terminal.write(`\x1b[0n${queries++ === 0 ? PROBE_ANSWERS : ""}`);
    }
  };
  const folder = mkdtempSync(join(tmpdir(), "vblank-bench-"));
  const options = ["-video", video, "-sound", "none", "-str", `${SECONDS}`, "-snapshot_directory", folder];
  const start = performance.now();
  const child = Bun.spawn([VBLANK, ...args, ...options, "-nvram_directory", folder], {
    env: { TERM: "xterm-256color", COLORTERM: colours },
    terminal: { cols: 200, rows: 60, data },
  });
  const walk = (): unknown => child.terminal?.write((performance.now() - start) % 8000 < 5000 ? RIGHT : LEFT);
  const walking = video === "none" ? undefined : setInterval(walk, KEY_REPEAT_MS);
  const status = await child.exited;
  clearInterval(walking);
  const seconds = (performance.now() - start) / 1000;
  child.terminal?.close();
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`vblank ${args.join(" ")} ended with status ${status}`);
  const rounded = (value: number): number => Number(value.toFixed(2));
  return {
    // A query follows each frame that changes the screen; two more come with taking the terminal and leaving it.
    "frames/s": rounded(Math.max(0, queries - 2) / SECONDS),
    cores: rounded(Number(child.resourceUsage()?.cpuTime.total) / 1e6 / seconds),
    "MB/s": rounded(bytes / 1e6 / SECONDS),
  };
}

const args = process.argv.length > 2 ? process.argv.slice(2) : ["nes", "-demo"];
const results: Record<string, Record<string, number>> = {};
for (const mode of MODES) results[mode.name] = await measure(args, mode);
console.table(results);
