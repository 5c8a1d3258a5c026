import { Device } from "../../src/emu/device.ts";

/** Fujitsu MB14241: keeps the last two bytes written, and gives eight bits from them at any offset. */
export class Mb14241 extends Device {
  /** The newer byte is the high one. */
  private bits = 0;
  private count = 0;

  constructor(parent: Device) {
    super(parent, { tag: "mb14241", type: "mb14241", name: "MB14241 Data Shifter" });
    this.saves("bits", "count");
  }

  writeCount(data: number): void {
    this.count = data & 7;
  }

  writeData(data: number): void {
    this.bits = (data << 8) | (this.bits >> 8);
  }

  /** Has no side effects. */
  read(): number {
    return (this.bits >> (8 - this.count)) & 0xff;
  }
}
