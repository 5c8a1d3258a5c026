/** Video and object memory as the processor finds them: shut while the display is reading them. */
import { type Beam, Mode } from "./beam.ts";
import { DRAWING_DOT, type LineDrawer } from "./line-drawer.ts";
import { corruptByRead, corruptBySteppedRead, corruptByWrite } from "./oam-bug.ts";
import { OAM_SIZE, type Scene, VRAM_BANK_SIZE } from "./scene.ts";

/** From here the monochrome chip has done with object memory, and holds video memory against reads. */
const HANDOVER_DOT = DRAWING_DOT - 4;
const DOTS_PER_OAM_ROW = 4;

/** Addresses are the processor's, though only their low bits count. */
export class MemoryPort {
  readonly saved = ["bankOffset"];
  /** Where the bank that VBK selects starts. */
  bankOffset = 0;
  private readonly scene: Scene;
  private readonly beam: Beam;
  private readonly drawer: LineDrawer;

  constructor(
    private readonly display: { catchUp(): number },
    { scene, beam, drawer }: { scene: Scene; beam: Beam; drawer: LineDrawer },
  ) {
    this.scene = scene;
    this.beam = beam;
    this.drawer = drawer;
  }

  /** Reads video memory as a debugger would. */
  peekVram(address: number): number {
    return this.scene.vram[this.bankOffset + (address & (VRAM_BANK_SIZE - 1))];
  }

  readVram(address: number): number {
    const dot = this.display.catchUp();
    const { mode } = this.beam;
    const locked = mode === Mode.DRAWING || (mode === Mode.SEARCHING && this.isHandingOver(dot));
    return locked ? 0xff : this.peekVram(address);
  }

  writeVram(address: number, data: number): void {
    const dot = this.display.catchUp();
    if (this.beam.mode === Mode.DRAWING) return;
    const offset = this.bankOffset + (address & (VRAM_BANK_SIZE - 1));
    if (this.scene.vram[offset] === data) return;
    this.drawer.settle(dot);
    this.drawer.maps.noteWrite(offset);
    this.scene.vram[offset] = data;
  }

  /** Reads the page of object memory as a debugger would. */
  peekOam(address: number): number {
    const offset = address & 0xff;
    if (offset < OAM_SIZE) return this.scene.oam[offset];
    return this.scene.isColorModel ? (offset >> 4) * 0x11 : 0;
  }

  readOam(address: number): number {
    corruptByRead(this.scene.oam, this.endangeredRow());
    return this.beam.usesObjects ? 0xff : this.peekOam(address);
  }

  writeOam(address: number, data: number): void {
    const dot = this.display.catchUp();
    const { mode } = this.beam;
    if (mode === Mode.DRAWING) return;
    if (mode === Mode.SEARCHING && !this.isHandingOver(dot)) corruptByWrite(this.scene.oam, this.endangeredRow());
    else if ((address & 0xff) < OAM_SIZE) {
      this.drawer.settle(dot);
      this.drawer.objects.forget();
      this.scene.oam[address & 0xff] = data;
    }
  }

  /** The processor's incrementer put an address of object memory on the bus, alone or along with an access. */
  disturbOam(withAccess: boolean): void {
    (withAccess ? corruptBySteppedRead : corruptByWrite)(this.scene.oam, this.endangeredRow());
  }

  private isHandingOver(dot: number): boolean {
    return dot >= HANDOVER_DOT && !this.scene.isColorModel;
  }

  /** The row of object memory that an access would corrupt now. Row 0 never suffers, and so stands for none. */
  private endangeredRow(): number {
    const dot = this.display.catchUp();
    if (this.beam.mode !== Mode.SEARCHING || this.scene.isColorModel) return 0;
    // The caller is about to corrupt it.
    this.drawer.objects.forget();
    return (dot / DOTS_PER_OAM_ROW) | 0;
  }
}
