/**
 * Intel 8255: ports A, B and C, and a control register.
 *
 *     1--AU-BL   makes inputs of A, the upper half of C, B and the lower half of C, and clears the outputs
 *     0---bbbv   sets bit b of port C to v
 *
 * Not emulated: modes 1 and 2, with their handshakes.
 */
import { Device } from "../../src/emu/device.ts";

const PORT_C = 2;
const CONTROL = 3;
const SET_MODE = 0x80;
const ALL_INPUTS = 0x9b;

/** What the ports are wired to. */
export interface I8255Options {
  tag: string;
  /** It must have no side effects. */
  input: (port: number) => number;
  /** Pins that are inputs are given as high. */
  output?: (port: number, data: number) => void;
}

/** The chip. */
export class I8255 extends Device {
  private mode = ALL_INPUTS;
  private readonly latches = new Uint8Array(3);

  constructor(
    parent: Device,
    private readonly options: I8255Options,
  ) {
    super(parent, { tag: options.tag, type: "i8255", name: "Intel 8255 PPI" });
    this.saves("mode", "latches");
  }

  override reset(): void {
    this.write(CONTROL, ALL_INPUTS);
  }

  /** Has no side effects. */
  read(register: number): number {
    if (register === CONTROL) return this.mode;
    const inputs = this.inputPins(register);
    return (this.options.input(register) & inputs) | (this.latches[register] & ~inputs);
  }

  write(register: number, data: number): void {
    if (register !== CONTROL) this.drive(register, data);
    else if (data & SET_MODE) {
      this.mode = data;
      for (let port = 0; port < CONTROL; port++) this.drive(port, 0);
    } else {
      const bit = (data >> 1) & 7;
      this.drive(PORT_C, (this.latches[PORT_C] & ~(1 << bit)) | ((data & 1) << bit));
    }
  }

  private inputPins(port: number): number {
    const { mode } = this;
    if (port === PORT_C) return (mode & 0x08 ? 0xf0 : 0) | (mode & 0x01 ? 0x0f : 0);
    return mode & (port === 0 ? 0x10 : 0x02) ? 0xff : 0;
  }

  private drive(port: number, data: number): void {
    this.latches[port] = data;
    this.options.output?.(port, data | this.inputPins(port));
  }
}
