import { Processor } from "../../src/emu/processor.ts";

/** The 8080's six general registers, which the SM83 keeps: bytes that can be used in pairs. */
export abstract class RegisterPairs extends Processor {
  b = 0;
  c = 0;
  d = 0;
  e = 0;
  h = 0;
  l = 0;

  get bc(): number {
    return (this.b << 8) | this.c;
  }
  set bc(value: number) {
    this.b = value >> 8;
    this.c = value & 0xff;
  }
  get de(): number {
    return (this.d << 8) | this.e;
  }
  set de(value: number) {
    this.d = value >> 8;
    this.e = value & 0xff;
  }
  get hl(): number {
    return (this.h << 8) | this.l;
  }
  set hl(value: number) {
    this.h = value >> 8;
    this.l = value & 0xff;
  }
}
