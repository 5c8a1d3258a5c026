import { Device } from "../../src/emu/device.ts";
import type { WriteHandler } from "../../src/emu/memory/map-entry.ts";

/** A 74LS259: eight outputs, of which the address chooses one and the lowest data bit sets it. A reset clears them. */
export class Latch extends Device {
  readonly write: WriteHandler = (address, data) => this.set(address & 7, (data & 1) !== 0);
  private bits = 0;
  private readonly outputs: Readonly<Record<number, (on: boolean) => void>>;

  /** `outputs` are told of changes, by their numbers. */
  constructor(root: Device, { tag, outputs }: { tag: string; outputs: Latch["outputs"] }) {
    super(root, { tag, type: "ls259", name: "74LS259 Addressable Latch" });
    this.outputs = outputs;
    this.saves("bits");
  }

  isOn(output: number): boolean {
    return (this.bits & (1 << output)) !== 0;
  }

  override reset(): void {
    for (let output = 0; output < 8; output++) this.set(output, false);
  }

  private set(output: number, on: boolean): void {
    if (on === this.isOn(output)) return;
    this.bits ^= 1 << output;
    this.outputs[output]?.(on);
  }
}
