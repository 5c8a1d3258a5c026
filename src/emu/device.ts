import type { Machine } from "./machine.ts";
import type { AddressSpace } from "./memory/address-space.ts";
import type { Timer } from "./scheduler.ts";

/** A device's names, which are MAME's. */
export interface DeviceInfo {
  /** The last part of the tag: `maincpu`. */
  tag: string;
  /** The type's short name: `rp2a03g`. */
  type: string;
  /** The type's full name: `Ricoh RP2A03G`. */
  name: string;
}

/** A register as the debugger and Lua see it. */
export interface Register {
  name: string;
  bits: number;
  /** Usable by name, but left out of register listings. */
  hidden?: boolean;
  get(): number;
  set?(value: number): void;
}

/** A node of the machine's device tree: a chip, a slot or a connector. */
export class Device {
  readonly machine: Machine;
  readonly parent: Device | undefined;
  /** The full tag: `:maincpu:nesapu`. The root's is `:`. */
  readonly tag: string;
  readonly spaces = new Map<string, AddressSpace>();
  readonly registers: Register[] = [];

  /** Adds the device to its parent. Only the root's parent is the machine itself. */
  constructor(
    parent: Device | Machine,
    readonly info: DeviceInfo,
  ) {
    this.parent = parent instanceof Device ? parent : undefined;
    this.machine = parent instanceof Device ? parent.machine : parent;
    this.tag = this.parent?.subtag(info.tag) ?? ":";
    this.machine.devices.push(this);
  }

  get children(): Device[] {
    return this.machine.devices.filter((device) => device.parent === this);
  }

  /** The full tag of something that belongs to this device. */
  subtag(name: string): string {
    return `${this.parent ? this.tag : ""}:${name}`;
  }

  /** Called once when the board is complete, before the first `reset`. */
  start(): void {}

  /** The reset line: called at power-on and for the reset button. */
  reset(): void {}

  /**
   * Catches up with the present. Called at the end of each frame and whenever someone wants to look at the machine,
   * so calling it more or less often must not change what the machine goes on to do.
   */
  synchronize(): void {}

  /** Called after a state was loaded, to rebuild whatever is derived from saved fields: banks, caches. */
  restored(): void {}

  /** Declares fields of this device as state: numbers, booleans and typed arrays. */
  protected saves(...fields: string[]): void {
    this.machine.state.add(this.tag, this, fields);
  }

  /** Declares fields of one of this device's parts as state. */
  savesPart(name: string, part: { readonly saved: readonly string[] }): void {
    this.machine.state.add(`${this.tag}/${name}`, part, part.saved);
  }

  /** Makes a timer, which is part of the state under its name. */
  timer(name: string, callback: () => void): Timer {
    const timer = this.machine.scheduler.addTimer(callback);
    this.savesPart(name, timer);
    return timer;
  }
}
