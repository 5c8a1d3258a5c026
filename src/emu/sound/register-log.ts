import type { Device } from "../device.ts";

/** A value for one of a sound chip's registers. */
export type RegisterWrite = readonly [register: number, data: number];

/** What a log needs to know of its chip. */
export interface RegisterLogOptions {
  /** The chip's cycles a second. */
  clock: number;
  /** Writes that would bring a new chip to this one's settings. */
  describe(): Iterable<RegisterWrite>;
}

/** How a sound chip reports the writes to its registers, for a music log such as VGM. */
export class RegisterLog {
  readonly clock: number;
  /** For the chip to call with each write, at the machine's present time. */
  listener: ((register: number, data: number) => void) | undefined = undefined;
  private readonly describe: RegisterLogOptions["describe"];

  constructor(
    readonly chip: Device,
    { clock, describe }: RegisterLogOptions,
  ) {
    this.clock = clock;
    this.describe = describe;
    chip.machine.registerLogs.push(this);
  }

  /** Reports all the settings: when listening begins, and when they have changed without a write. */
  restate(): void {
    if (this.listener) for (const [register, data] of this.describe()) this.listener(register, data);
  }
}
