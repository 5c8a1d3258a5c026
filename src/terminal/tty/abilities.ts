/** What a terminal can do, from its answers to queries and from the environment. */
import { CSI, ESC, ST, STATUS_QUERY } from "./escapes.ts";

/** A width and a height. */
export interface Size {
  width: number;
  height: number;
}

/** The ways of showing a picture. */
export type VideoMode = "kitty" | "iterm" | "sixel" | "blocks";

/** The kitty keyboard protocol's flags: report releases, and report every key, Enter and Ctrl too. */
const RELEASES_OF_ALL_KEYS = 2 | 8;
const SIXEL_FEATURE = "4";
const SHOWS_ITERM_IMAGES = /^(iTerm|WezTerm|mintty)/i;

/** Asks how large a cell is: directly, and by the window's size in pixels. */
export const SIZE_QUERY = `${CSI}14t${CSI}16t`;
/** Asks how many colours and pixels a sixel image may have. Terminals without sixels complain of it. */
export const SIXEL_QUERY = `${CSI}?1;1;0S${CSI}?2;4;0S`;

/** Starts from what the environment claims, and grows as answers come in. */
export class Abilities {
  /** In tmux or screen, whose answers say nothing sure about the terminal outside. */
  readonly multiplexed: boolean;
  readonly inTmux: boolean;
  trueColour: boolean;
  /** The terminal says when a key comes up. */
  keyReleases = false;
  /** It has answered the last of the `queries`, and so all that it is going to. */
  answered = false;
  /** A cell's size in pixels, if it is known. */
  cell: Size | undefined = undefined;
  sixelColours = 256;
  sixelLimit: Size = { width: Infinity, height: Infinity };
  sixelImages = false;
  private itermImages: boolean;
  private kittyImages = false;

  constructor(env: Readonly<Record<string, string | undefined>>) {
    const { TERM = "", COLORTERM = "", TERM_PROGRAM = "", LC_TERMINAL = "" } = env;
    this.inTmux = Boolean(env.TMUX) || TERM.startsWith("tmux");
    this.multiplexed = this.inTmux || TERM.startsWith("screen");
    this.trueColour = /^(truecolor|24bit)$/.test(COLORTERM) || TERM.endsWith("-direct");
    this.itermImages = SHOWS_ITERM_IMAGES.test(TERM_PROGRAM || LC_TERMINAL);
  }

  /** Every query, ending with the one for device attributes, which all terminals answer. */
  get queries(): string {
    // A multiplexer would take the first of these for a window title.
    const kittyImage = `${ESC}_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA${ST}`;
    const colourReadBack = `${CSI}48;2;1;2;3m${ESC}P$qm${ST}${CSI}m`;
    const direct = this.multiplexed ? "" : kittyImage + colourReadBack;
    return `${direct}${CSI}>q${CSI}?u${SIZE_QUERY}${STATUS_QUERY}${CSI}c`;
  }

  /** What `-video auto` chooses. */
  get bestVideo(): VideoMode {
    if (this.multiplexed) return "blocks";
    if (this.itermImages) return "iterm";
    if (this.kittyImages) return "kitty";
    return this.sixelImages ? "sixel" : "blocks";
  }

  /** Takes in a report, given the window's size in cells. Returns whether it was an answer to one of the queries. */
  learn(report: string, window: Size): boolean {
    const [first, second, third, fourth] = report.match(/\d+/g)?.map(Number) ?? [];
    if (report.startsWith("_Gi=31;")) {
      this.kittyImages = report.endsWith(";OK");
      this.trueColour ||= this.kittyImages;
    } else if (report.startsWith("P1$r")) {
      this.trueColour ||= /1[:;]2[:;]3m$/.test(report);
    } else if (report.startsWith("P>|")) {
      this.itermImages = SHOWS_ITERM_IMAGES.test(report.slice(3));
      // tmux turns true colour into whatever the terminal outside has.
      this.trueColour ||= this.itermImages || report.startsWith("P>|tmux");
    } else if (/^\[\?\d+u$/.test(report)) {
      this.keyReleases = (first & RELEASES_OF_ALL_KEYS) === RELEASES_OF_ALL_KEYS;
    } else if (/^\[\?1;0;\d+S$/.test(report)) {
      this.sixelColours = Math.max(2, Math.min(256, third));
    } else if (/^\[\?2;0;[1-9]\d*;[1-9]\d*S$/.test(report)) {
      this.sixelLimit = { width: third, height: fourth };
    } else if (/^\[[46];\d+;\d+t$/.test(report)) {
      this.learnCell({ width: third, height: second }, first === 4 ? window : { width: 1, height: 1 });
    } else if (/^\[\?[\d;]*c$/.test(report)) {
      this.sixelImages = report.slice(0, -1).split(";").slice(1).includes(SIXEL_FEATURE);
      this.answered = true;
    } else {
      return false;
    }
    return true;
  }

  /** Takes in how many pixels some cells cover. */
  learnCell(pixels: Size, cells: Size): void {
    const cell = { width: Math.floor(pixels.width / cells.width), height: Math.floor(pixels.height / cells.height) };
    const believable = (length: number): boolean => length >= 2 && length <= 256;
    if (believable(cell.width) && believable(cell.height)) this.cell = cell;
  }
}
