/**
 * The video of Midway's 8080 boards: 256×224 black and white pixels from the last 7 KiB of RAM, lowest bit first, and
 * an interrupt in mid-screen and at its end. The monitor lies on its side. A line is drawn as the beam finishes it.
 *
 * Not emulated: the coloured film on the cabinet's glass.
 */
import { Device } from "../../src/emu/device.ts";
import { Screen } from "../../src/emu/screen.ts";

const BYTES_PER_LINE = 32;
/** The shift register takes a byte this many pixels into it. */
const DELAY = 4;
const WIDTH = 8 * BYTES_PER_LINE + DELAY;
const HEIGHT = 224;
const RASTER = { ticksPerPixel: 4, ticksPerLine: 4 * 320, lines: 262, vblankLine: HEIGHT };
/** The line counter starts the picture at 32, and goes back to 218 to count the blanking. */
const FIRST_COUNT = 0x20;
const MIDDLE_LINE = 0x80 - FIRST_COUNT;
const RST_1 = 0xcf;
const RST_2 = 0xd7;
const WHITE = 0xffffff;

/** The circuit, and its screen. */
export class MidwayVideo extends Device {
  private flipped = false;
  /** The next line to finish. */
  private line = 0;
  private readonly memory: Uint8Array;
  private readonly screen: Screen;
  /** The byte that each group of eight pixels shows, so that drawing the same again costs little. */
  private readonly shown = new Int16Array(BYTES_PER_LINE * HEIGHT).fill(-1);

  constructor(parent: Device, { memory, onInterrupt }: { memory: Uint8Array; onInterrupt: () => void }) {
    super(parent, { tag: "video", type: "mw8080bw_video", name: "Midway 8080 Video" });
    const { ticksPerLine, lines } = RASTER;
    this.memory = memory;
    const timer = this.timer("line", () => {
      this.drawLine(this.line);
      this.line = (this.line + 1) % HEIGHT;
      if (this.line === MIDDLE_LINE) onInterrupt();
      timer.after((this.line === 0 ? lines - HEIGHT + 1 : 1) * ticksPerLine);
    });
    timer.at((lines - HEIGHT + 1) * ticksPerLine);
    this.screen = new Screen(parent, { width: WIDTH, height: HEIGHT, rotation: 270, raster: RASTER });
    this.screen.everyFrame(onInterrupt);
    this.saves("flipped", "line");
  }

  /** Turns the picture round, for the second player at a cocktail table. */
  flip(flipped: boolean): void {
    if (flipped === this.flipped) return;
    this.flipped = flipped;
    this.restored();
  }

  /** The instruction for an interrupt, which the line counter's bit 6 chooses. */
  restartOpcode(): number {
    const { beamY } = this.screen;
    return beamY >= HEIGHT || (beamY + FIRST_COUNT) & 0x40 ? RST_2 : RST_1;
  }

  override restored(): void {
    this.shown.fill(-1);
  }

  private drawLine(line: number): void {
    const { memory, shown, flipped } = this;
    const { pixels } = this.screen;
    for (let column = 0; column < BYTES_PER_LINE; column++) {
      const at = line * BYTES_PER_LINE + column;
      const byte = memory[at + FIRST_COUNT * BYTES_PER_LINE];
      if (byte === shown[at]) continue;
      shown[at] = byte;
      // The first byte also blanks the pixels before it, which a flip may have left lit.
      for (let bit = column === 0 ? -DELAY : 0; bit < 8; bit++) {
        const place = line * WIDTH + DELAY + 8 * column + bit;
        pixels[flipped ? pixels.length - 1 - place : place] = bit >= 0 && (byte >> bit) & 1 ? WHITE : 0;
      }
    }
  }
}
