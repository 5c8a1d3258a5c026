// A small terminal: it turns a program's output back into cells and pixels, and answers queries as told.
import sharp from "sharp";
import { drawSixel } from "./sixel.ts";

const ESC = "\x1b";
const SEQUENCE = new RegExp(
  `${ESC}(?:\\[([<=>?]?)([\\d;:]*)([ -/]*[@-~])|([P_\\]])([^${ESC}\x07]*)(?:${ESC}\\\\|\x07)|\\\\)`,
  "y",
);
const UNFINISHED = new RegExp(`${ESC}(?:\\[[ -?]*|[P_\\]][^${ESC}\x07]*${ESC}?)?$`, "y");
const CANCELLED = new RegExp(`${ESC}[^${ESC}]*\x18`, "g");
export const CELL = { width: 10, height: 20 };

/** What the terminal admits to. With none of these it answers only the oldest queries. */
export interface Features {
  /** It answers nothing at all. */
  mute?: boolean;
  kittyGraphics?: boolean;
  kittyKeyboard?: boolean;
  sixel?: boolean;
  /** Its answer to XTVERSION. */
  name?: string;
}

export interface ModelOptions extends Features {
  columns?: number;
  rows?: number;
  reply?: (text: string) => void;
}

/** Colours are `0xRRGGBB`, or -1 for the default. */
const PLAIN = { foreground: -1, background: -1, bold: false, reverse: false };
const blank = () => ({ character: " ", ...PLAIN });

function paletteColour(index: number) {
  if (index >= 232) return (8 + 10 * (index - 232)) * 0x010101;
  const level = (step: number) => (step % 6 === 0 ? 0 : 55 + 40 * (step % 6));
  if (index >= 16) return [36, 6, 1].reduce((rgb, unit) => (rgb << 8) | level(Math.floor((index - 16) / unit)), 0);
  return [1, 2, 4].reduce((rgb, bit) => (rgb << 8) | (index & bit ? 0xcd : index >= 8 ? 0x7f : 0), 0);
}

export class TerminalModel {
  columns = 0;
  rows = 0;
  cells: ReturnType<typeof blank>[][] = [];
  cursor = { x: 0, y: 0 };
  /** The DEC private modes that are set. */
  modes = new Set([7, 25]);
  /** The kitty keyboard protocol's stack of flags. */
  keyboardFlags: number[] = [];
  /** What was printed outside the alternate screen, without its control sequences. */
  shell = "";
  /** Synchronised updates that have ended, and bytes taken. */
  frames = 0;
  bytes = 0;
  /** The last kitty or iTerm image, and the cells that it is stretched over. */
  image: { png: Buffer; x: number; y: number; width: number; height: number } | undefined;
  /** The window's pixels where sixels have drawn, -1 elsewhere; and each sixel image so far. */
  sixelPixels = { width: 0, height: 0, pixels: new Int32Array(0) };
  sixels: { x: number; y: number; width: number; height: number; colours: number }[] = [];
  private pen = { ...PLAIN };
  private shellCursor = { x: 0, y: 0 };
  private rest = "";
  private kittyParts: { keys: Record<string, string>; data: string }[] = [];
  private readonly utf8 = new TextDecoder();

  constructor(private readonly options: ModelOptions = {}) {
    this.resize(options.columns ?? 80, options.rows ?? 24);
  }

  resize(columns: number, rows: number) {
    Object.assign(this, { columns, rows });
    this.clear();
  }

  /** The rows as text, without spaces at their ends. */
  get lines() {
    return this.cells.map((row) =>
      row
        .map(({ character }) => character)
        .join("")
        .trimEnd(),
    );
  }

  get text() {
    return this.lines.join("\n");
  }

  /** Whether every mode is as a shell expects it. */
  get restored() {
    return [...this.modes].sort().join() === "25,7" && this.keyboardFlags.length === 0 && this.pen.background === -1;
  }

  /** The smallest rectangle that holds every cell with a background colour, and its half-block pixels. */
  blocks() {
    const coloured = ({ background }: { background: number }) => background >= 0;
    const y = this.cells.findIndex((row) => row.some(coloured));
    const rows = this.cells.filter((row) => row.some(coloured)).map((row) => row.filter(coloured));
    const pixels = rows.flatMap((row) => [
      ...row.map((cell) => (cell.character === "▀" ? cell.foreground : cell.background)),
      ...row.map((cell) => cell.background),
    ]);
    return { x: this.cells[y]?.findIndex(coloured), y, width: rows[0]?.length ?? 0, height: 2 * rows.length, pixels };
  }

  /** The pixels of `image`. */
  async imagePixels() {
    const { data, info } = await sharp(this.image?.png).raw().toBuffer({ resolveWithObject: true });
    const pixels = Int32Array.from({ length: info.width * info.height }, (_, i) => data.readUIntBE(3 * i, 3));
    return { width: info.width, height: info.height, pixels };
  }

  feed(bytes: Uint8Array) {
    this.bytes += bytes.length;
    // CAN abandons the sequence that it is in.
    const text = (this.rest + this.utf8.decode(bytes, { stream: true })).replace(CANCELLED, "");
    let at = 0;
    while (at < text.length) {
      SEQUENCE.lastIndex = UNFINISHED.lastIndex = at;
      const match = text[at] === ESC && SEQUENCE.exec(text);
      if (!match && text[at] === ESC && UNFINISHED.test(text)) break;
      const [token, prefix, parameters, final, opener, body] = match || [
        String.fromCodePoint(text.codePointAt(at) ?? 0),
      ];
      if (final) this.control(prefix + final, parameters.split(";").map(Number));
      else if (opener) this.command(opener, body);
      else if (!match) this.print(token);
      at += token.length;
    }
    this.rest = text.slice(at);
  }

  private reply(text: string) {
    if (!this.options.mute) this.options.reply?.(ESC + text);
  }

  private clear() {
    this.cells = Array.from({ length: this.rows }, () => Array.from({ length: this.columns }, blank));
    this.image = undefined;
    const [width, height] = [this.columns * CELL.width, this.rows * CELL.height];
    this.sixelPixels = { width, height, pixels: new Int32Array(this.options.sixel ? width * height : 0).fill(-1) };
  }

  private print(character: string) {
    const { cursor, sixelPixels } = this;
    if (!this.modes.has(1049) && character !== "\r") this.shell += character;
    if (character === "\r") cursor.x = 0;
    if (character === "\n" && cursor.y < this.rows - 1) cursor.y++;
    else if (character === "\n") this.cells = [...this.cells.slice(1), Array.from({ length: this.columns }, blank)];
    if (character < " ") return;
    for (let part = 0; part < Bun.stringWidth(character) && cursor.x < this.columns; part++, cursor.x++) {
      this.cells[cursor.y][cursor.x] = { character: part === 0 ? character : "", ...this.pen };
      for (let line = 0; line < CELL.height && this.options.sixel; line++) {
        const start = (cursor.y * CELL.height + line) * sixelPixels.width + cursor.x * CELL.width;
        sixelPixels.pixels.fill(-1, start, start + CELL.width);
      }
    }
  }

  private control(name: string, numbers: number[]) {
    const { options, cursor } = this;
    const [first, second] = numbers;
    if (name === "?h" && first === 1049) this.shellCursor = { ...cursor };
    if (name === "?l" && first === 1049) this.cursor = this.shellCursor;
    if (name === "m") this.style(numbers);
    else if (name === "H") this.cursor = { x: (second || 1) - 1, y: Math.min(this.rows, first || 1) - 1 };
    else if (name === "C") cursor.x += first || 1;
    else if (name === "K") this.cells[cursor.y].fill(blank(), cursor.x);
    else if (name === "J" && first === 2) this.clear();
    else if (name === "?h") this.modes.add(first);
    else if (name === "?l") this.frames += Number(this.modes.delete(first) && first === 2026);
    else if (name === ">u") this.keyboardFlags.push(first);
    else if (name === "<u") this.keyboardFlags.pop();
    else if (name === "?u" && options.kittyKeyboard) this.reply(`[?${this.keyboardFlags.at(-1) ?? 0}u`);
    else if (name === ">q" && options.name) this.reply(`P>|${options.name}${ESC}\\`);
    else if (name === "t" && first === 16) this.reply(`[6;${CELL.height};${CELL.width}t`);
    else if (name === "n" && first === 5) this.reply("[0n");
    else if (name === "c") this.reply(options.sixel ? "[?62;4;22c" : "[?62;22c");
  }

  private style(numbers: number[]) {
    for (let code = numbers.shift(); code !== undefined; code = numbers.shift()) {
      const layer = code < 40 ? "foreground" : "background";
      if (code === 0) this.pen = { ...PLAIN };
      else if (code === 1 || code === 7) this.pen[code === 1 ? "bold" : "reverse"] = true;
      else if (code === 39 || code === 49) this.pen[layer] = -1;
      else if (code === 38 || code === 48) {
        const direct = numbers.shift() === 2;
        const value = numbers.splice(0, direct ? 3 : 1).reduce((rgb, part) => (rgb << 8) | part);
        this.pen[layer] = direct ? value : paletteColour(value);
      }
    }
  }

  private command(opener: string, body: string) {
    const { x, y } = this.cursor;
    const keysOf = (list: string) => Object.fromEntries(list.split(/[,;]/).map((pair) => pair.split("=")));
    if (opener === "P" && /^[\d;]*q/.test(body)) {
      const corner = { x: x * CELL.width, y: y * CELL.height };
      const size = drawSixel(body.slice(body.indexOf("q") + 1), { onto: this.sixelPixels, ...corner });
      this.sixels.push({ ...corner, ...size });
    } else if (opener === "]" && body.startsWith("1337;File=")) {
      const [list, data] = body.slice(10).split(":");
      const { width, height } = keysOf(list);
      this.image = { png: Buffer.from(data, "base64"), x, y, width: Number(width), height: Number(height) };
    } else if (opener === "_") {
      const [list, data = ""] = body.slice(1).split(";");
      this.kittyParts.push({ keys: keysOf(list), data });
      if (keysOf(list).m !== "1") this.kittyCommand();
    }
  }

  private kittyCommand() {
    const parts = this.kittyParts.splice(0);
    const { a: action, i: id, c: columns, r: rows } = parts[0].keys;
    const png = Buffer.from(parts.map(({ data }) => data).join(""), "base64");
    if (action === "q" && this.options.kittyGraphics) this.reply(`_Gi=${id};OK${ESC}\\`);
    if (action === "d") this.image = undefined;
    if (action === "T") this.image = { png, ...this.cursor, width: Number(columns), height: Number(rows) };
  }
}
