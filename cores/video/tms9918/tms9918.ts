/**
 * Texas Instruments TMS9918A: 256×192 pixels in fifteen fixed colours, four modes and 32 sprites.
 *
 *     data port      reads or writes video memory, and moves on to the next address
 *     command port   takes two bytes: an address and then 00 (read) or 01 (write) with its top; or a value and then
 *                    10000rrr for register r. Reading it gives the status, and clears its flags.
 *
 * Not emulated: the 4K addressing mode and the external video input.
 */
import type { Device } from "../../../src/emu/device.ts";
import { Palette } from "../../../src/emu/palette.ts";
import { CellPainter } from "./cell-painter.ts";
import { FRAME_FLAG, MODE_1, TEXT_MODE } from "./registers.ts";
import { Vdp, type VdpOptions, type View } from "./vdp.ts";

const VIEW: View = { width: 280, height: 216, lines: 262, firstLine: 28, activeLine: 40, activeX: 12 };

const COLORS = [
  0x000000, 0x000000, 0x21c842, 0x5edc78, 0x5455ed, 0x7d76fc, 0xd4524d, 0x42ebf5, 0xfc5554, 0xff7978, 0xd4c154,
  0xe6ce80, 0x21b03b, 0xc95bba, 0xcccccc, 0xffffff,
];

/** The chip, and its screen. */
export class Tms9918 extends Vdp {
  readonly isOriginal = true;
  private readonly cellPainter: CellPainter;

  constructor(parent: Device, { onInterrupt }: Pick<VdpOptions, "onInterrupt">) {
    const names = { tag: "tms9918a", type: "tms9918a", name: "TMS9918A VDP", space: "vram" };
    super(parent, { ...names, view: VIEW, firstPen: 0, onInterrupt });
    const { background, sprites, painter } = this;
    this.cellPainter = new CellPainter(this, { background, sprites, painter, activeX: VIEW.activeX });
    const palette = new Palette(this, COLORS);
    palette.onChange = () => {
      for (const [pen, color] of palette.colors.entries()) this.painter.setColor(pen, color);
    };
    palette.onChange();
  }

  protected takeCommand(command: number, operand: number): void {
    this.setRegister(command & 7, operand);
  }

  protected override paintAhead(row: number): boolean {
    if (!this.isActive()) this.cellPainter.drawBlank(row);
    else if (this.control[MODE_1] & TEXT_MODE) return false;
    else this.cellPainter.draw(row);
    return true;
  }

  protected countLine(): void {
    if (this.line !== this.height + 1) return;
    this.status |= FRAME_FLAG;
    this.updateInterrupt();
  }

  protected linesToInterrupt(): number {
    return this.linesTo(this.height + 1);
  }
}
