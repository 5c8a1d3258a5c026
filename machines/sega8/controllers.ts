/** The control pads, and the chip that reads them. */
import { Device } from "../../src/emu/device.ts";
import { type FieldOptions, InputPort } from "../../src/emu/inputs.ts";

const BUTTONS = [
  ["Up", "JOYSTICK_UP"],
  ["Down", "JOYSTICK_DOWN"],
  ["Left", "JOYSTICK_LEFT"],
  ["Right", "JOYSTICK_RIGHT"],
  ["Button 1", "BUTTON1"],
  ["Button 2", "BUTTON2"],
] as const;

/** In port 3F: the low half makes pins inputs, and the high half gives the levels of those that are outputs. */
const TR_1 = 0x01;
const TH_1 = 0x02;
const TR_2 = 0x04;
const TH_2 = 0x08;

/** A pad's six switches, which are low when pressed. */
export function padFields(player: number): FieldOptions[] {
  return BUTTONS.map(([name, type], bit) => {
    return { name: `P${player + 1} ${name}`, type, player, mask: 1 << bit, defaultValue: 1 << bit };
  });
}

/** Adds the two sockets, each with a pad in it. */
export function addPads(root: Device): InputPort[] {
  return [0, 1].map((player) => {
    const socket = new Device(root, {
      tag: `ctrl${player + 1}`,
      type: "sms_control_port",
      name: "Sega 9-pin I/O port",
    });
    const pad = new Device(socket, { tag: "mspad", type: "sms_joypad", name: "Sega Master System Control Pad" });
    return new InputPort(pad, { tag: "JOYPAD", fields: padFields(player) });
  });
}

/** Ports DC and DD, and port 3F, which can drive the TR and TH pins of each socket. */
export class ControllerChip {
  readonly saved = ["control"];
  private control = 0xff;

  constructor(
    private readonly pads: readonly InputPort[],
    private readonly onThRise: () => void = () => {},
  ) {}

  read(port: number): number {
    const pins = this.pins();
    const first = this.pads[0].value & (pins & TR_1 ? 0x3f : 0x1f);
    const second = (this.pads[1]?.value ?? 0x3f) & (pins & TR_2 ? 0x3f : 0x1f);
    if ((port & 1) === 0) return (first | (second << 6)) & 0xff;
    // Bit 4 is the reset button, which these consoles lack.
    return (second >> 2) | 0x30 | (pins & TH_1 ? 0x40 : 0) | (pins & TH_2 ? 0x80 : 0);
  }

  writeControl(data: number): void {
    const before = this.pins();
    this.control = data;
    if (this.pins() & ~before & (TH_1 | TH_2)) this.onThRise();
  }

  /** An input is pulled high. */
  private pins(): number {
    return (this.control | (this.control >> 4)) & 0x0f;
  }
}
