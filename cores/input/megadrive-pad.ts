/**
 * The Mega Drive's control pads. The console drives the TH pin to choose what the other six show:
 *
 *     TH high                          C  B  Right  Left  Down  Up
 *     TH low                           Start  A  0  0  Down  Up
 *
 * The six-button pad counts the falls of TH, and starts again after a pause:
 *
 *     low for the third time           Start  A  0  0  0  0
 *     then high                        C  B  Mode  X  Y  Z
 *     then low                         Start  A  1  1  1  1
 */
import { Device } from "../../src/emu/device.ts";
import { InputPort } from "../../src/emu/inputs.ts";

/** In the order of their bits. */
const BUTTONS = [
  ["Up", "JOYSTICK_UP"],
  ["Down", "JOYSTICK_DOWN"],
  ["Left", "JOYSTICK_LEFT"],
  ["Right", "JOYSTICK_RIGHT"],
  ["B", "BUTTON2"],
  ["C", "BUTTON3"],
  ["A", "BUTTON1"],
  ["Start", "START"],
  ["Z", "BUTTON6"],
  ["Y", "BUTTON5"],
  ["X", "BUTTON4"],
  ["Mode", "SELECT"],
] as const;
const PAUSE_SECONDS = 0.0015;
const THREE_BUTTONS = { tag: "mdpad", type: "sms_mdpad", name: "Sega Mega Drive Control Pad" };
const SIX_BUTTONS = { tag: "md6button", type: "sms_md6button", name: "Sega Mega Drive Six Button Control Pad" };

/** A pad of either kind. */
export class MegaDrivePad extends Device {
  private readonly port: InputPort;
  private readonly sixButtons: boolean;
  private th = true;
  private falls = 0;
  private lastFall = 0;

  constructor(socket: Device, { player, sixButtons }: { player: number; sixButtons: boolean }) {
    super(socket, sixButtons ? SIX_BUTTONS : THREE_BUTTONS);
    this.sixButtons = sixButtons;
    const fields = BUTTONS.slice(0, sixButtons ? 12 : 8).map(([name, type], bit) => {
      return { name: `P${player + 1} ${name}`, type, player, mask: 1 << bit, defaultValue: 1 << bit };
    });
    this.port = new InputPort(this, { tag: "PAD", fields });
    this.saves("th", "falls", "lastFall");
  }

  setTh(level: boolean): void {
    if (this.th && !level && this.sixButtons) {
      this.falls = (this.recentFalls % 4) + 1;
      this.lastFall = this.machine.now;
    }
    this.th = level;
  }

  /** The six data pins. A pressed button is low. */
  read(): number {
    const { value } = this.port;
    const falls = this.recentFalls;
    if (this.th) return (value & 0x30) | ((falls === 3 ? value >> 8 : value) & 0x0f);
    return ((value >> 2) & 0x30) | (falls === 3 ? 0 : falls === 4 ? 0x0f : value & 0x03);
  }

  private get recentFalls(): number {
    return this.machine.now - this.lastFall < PAUSE_SECONDS * this.machine.crystal ? this.falls : 0;
  }
}
