/** The NES's control pad: a 4021 shift register that is loaded from eight buttons while the strobe is high. */
import { Device } from "../../src/emu/device.ts";
import { InputPort, type InputType } from "../../src/emu/inputs.ts";

/** In the order in which they are shifted out. */
const BUTTONS: [name: string, type: InputType][] = [
  ["A", "BUTTON2"],
  ["B", "BUTTON1"],
  ["Select", "SELECT"],
  ["Start", "START"],
  ["Up", "JOYSTICK_UP"],
  ["Down", "JOYSTICK_DOWN"],
  ["Left", "JOYSTICK_LEFT"],
  ["Right", "JOYSTICK_RIGHT"],
];

/** A pad in a socket. */
export class NesPad extends Device {
  private readonly port: InputPort;
  private strobe = false;
  private bits = 0;
  private output = 0;
  private lastRead = 0;

  constructor(socket: Device, player: number) {
    super(socket, { tag: "joypad", type: "nes_joypad", name: "Nintendo NES / FC Control Pad" });
    const fields = BUTTONS.map(([name, type], bit) => ({
      name: `P${player + 1} ${name}`,
      type,
      mask: 1 << bit,
      player,
    }));
    this.port = new InputPort(this, { tag: "JOYPAD", fields });
    this.saves("strobe", "bits", "output", "lastRead");
  }

  setStrobe(high: boolean): void {
    if (this.strobe) this.bits = this.port.value;
    this.strobe = high;
  }

  /** The next button: 1 if it is held, and after the eighth. */
  peek(): number {
    return (this.strobe ? this.port.value : this.bits) & 1;
  }

  /** Reads in a CPU cycle. Reads in successive cycles are one long clock pulse, and shift only once. */
  read(cycle: number): number {
    if (cycle !== this.lastRead + 1) {
      this.output = this.peek();
      this.bits = (this.bits >> 1) | 0x80;
    }
    this.lastRead = cycle;
    return this.output;
  }
}
