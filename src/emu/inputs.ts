/** Buttons, keys and switches. A machine sees them change only between frames, which makes a run repeatable. */
import { UserError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import type { Device } from "./device.ts";
import { Signal } from "./signal.ts";
import type { StateRegistry } from "./state/registry.ts";

/** What a field is, by MAME's token without its `P1_`. The type and player choose the default key. */
export type InputType =
  | `JOYSTICK_${"UP" | "DOWN" | "LEFT" | "RIGHT"}`
  | `BUTTON${number}`
  | `START${number | ""}`
  | `COIN${number}`
  | `SERVICE${number | ""}`
  | "SELECT"
  | "TILT"
  | "KEYBOARD"
  | "DIPSWITCH"
  | "CONFIG"
  | "OTHER"
  | "UNUSED";

/** Some bits of a port. */
export interface FieldOptions {
  /** MAME's name: `P1 A`. */
  name: string;
  type: InputType;
  mask: number;
  /** From 0. */
  player?: number;
  /** The bits while a button is released (`mask` if it is active low), or a switch's factory setting. */
  defaultValue?: number;
  /** A switch's positions, by name. */
  settings?: readonly (readonly [name: string, value: number])[];
  /** The default host keys, where the type does not say: `KEYCODE_A`. */
  keys?: readonly string[];
}

/** One button or switch. */
export class InputField {
  readonly name: string;
  readonly type: InputType;
  readonly mask: number;
  readonly player: number;
  readonly defaultValue: number;
  /** Held by the player. */
  pressed = false;
  /** Held by a script. */
  forced = false;
  /** Held by the natural keyboard. */
  typed = false;
  /** A switch's position. */
  setting: number;

  constructor(
    readonly port: InputPort,
    readonly options: FieldOptions,
  ) {
    this.name = options.name;
    this.type = options.type;
    this.mask = options.mask;
    this.player = options.player ?? 0;
    this.defaultValue = options.defaultValue ?? 0;
    this.setting = this.defaultValue;
  }

  /** The bits that the next frame will see. */
  get bits(): number {
    return (this.pressed || this.forced || this.typed ? ~this.setting : this.setting) & this.mask;
  }
}

/** Fields that the hardware reads together. */
export class InputPort {
  readonly tag: string;
  readonly fields: readonly InputField[];
  /** What the machine reads during this frame. */
  value: number;
  /** For hardware that reacts to a change, such as a button on an interrupt line. */
  onChange: ((previous: number) => void) | undefined = undefined;

  constructor(
    readonly device: Device,
    { tag, fields }: { tag: string; fields: readonly FieldOptions[] },
  ) {
    this.tag = device.subtag(tag);
    this.fields = fields.map((options) => new InputField(this, options));
    this.value = this.live;
    device.machine.inputs.ports.set(this.tag, this);
    device.machine.state.add(this.tag, this, ["value"]);
  }

  /** The value that the fields give at this moment. */
  get live(): number {
    return this.fields.reduce((value, field) => value | field.bits, 0);
  }
}

/** All of a machine's ports. */
export class Inputs {
  readonly ports = new Map<string, InputPort>();
  /** Gives a port's value in place of its fields, for playing back a recording. */
  source: ((port: InputPort) => number) | undefined = undefined;
  /** A frame is about to begin, and the ports have their values for it. */
  readonly latched = new Signal();
  /** Whether the coming frame's values are still to be taken. */
  stale = true;

  constructor(state: StateRegistry) {
    state.add("inputs", this, ["stale"]);
  }

  get fields(): InputField[] {
    return [...this.ports.values()].flatMap((port) => port.fields);
  }

  /** Finds a button by MAME's name, or by that name without its "P1" or "Button". */
  fieldNamed(name: string): InputField {
    const { fields } = this;
    const wanted = name.toLowerCase();
    const field =
      fields.find((candidate) => candidate.name.toLowerCase() === wanted) ??
      fields.find((candidate) => candidate.name.toLowerCase().replace(/^p1 /, "") === wanted) ??
      fields.find((candidate) => candidate.name.toLowerCase().replace(/^(p1 )?button /, "") === wanted);
    if (field) return field;
    const names = fields.map((candidate) => candidate.name);
    throw new UserError(
      `there is no button called "${name}"${didYouMean(name, names) || `; there are ${names.join(", ")}`}`,
    );
  }

  /** For the machine, as a frame begins. */
  latch(): void {
    this.stale = false;
    for (const port of this.ports.values()) {
      const previous = port.value;
      port.value = this.source === undefined ? port.live : this.source(port);
      if (port.value !== previous) port.onChange?.(previous);
    }
    this.latched.emit();
  }
}
