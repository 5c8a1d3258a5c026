/** The Game Boy's buttons, read as two rows of four through FF00 P1. */
import { Device } from "../../../src/emu/device.ts";
import { type FieldOptions, InputPort } from "../../../src/emu/inputs.ts";

const DIRECTIONS_OFF = 0x10;
const BUTTONS_OFF = 0x20;
const NOTHING_PRESSED = 0x0f;

const BUTTONS = [
  ["Right", "JOYSTICK_RIGHT"],
  ["Left", "JOYSTICK_LEFT"],
  ["Up", "JOYSTICK_UP"],
  ["Down", "JOYSTICK_DOWN"],
  ["Button A", "BUTTON2"],
  ["Button B", "BUTTON1"],
  ["Select", "SELECT"],
  ["Start", "START"],
] as const;

/** It owns the `INPUTS` port. */
export class GbJoypad extends Device {
  private rows = 0;
  /** The four input lines, which a pressed button in a selected row pulls low. */
  private lines = NOTHING_PRESSED;
  private readonly port: InputPort;

  /** `onPress` is called when a line falls. */
  constructor(
    parent: Device,
    private readonly onPress: () => void,
  ) {
    super(parent, { tag: "joypad", type: "gb_joypad", name: "Game Boy Buttons" });
    const fields = BUTTONS.map(
      ([name, type], bit): FieldOptions => ({ name, type, mask: 1 << bit, defaultValue: 1 << bit }),
    );
    this.port = new InputPort(this.machine.root, { tag: "INPUTS", fields });
    this.port.onChange = () => this.sense();
    this.saves("rows", "lines");
  }

  get isPressed(): boolean {
    return this.lines !== NOTHING_PRESSED;
  }

  override reset(): void {
    this.write(0);
  }

  read(): number {
    return 0xc0 | this.rows | this.lines;
  }

  write(data: number): void {
    this.rows = data & (DIRECTIONS_OFF | BUTTONS_OFF);
    this.sense();
  }

  private sense(): void {
    const { value } = this.port;
    const directions = (this.rows & DIRECTIONS_OFF) === 0 ? value : NOTHING_PRESSED;
    const buttons = (this.rows & BUTTONS_OFF) === 0 ? value >> 4 : NOTHING_PRESSED;
    const before = this.lines;
    this.lines = directions & buttons & NOTHING_PRESSED;
    if ((before & ~this.lines) !== 0) this.onPress();
  }
}
