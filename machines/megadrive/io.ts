/** The I/O chip: the version register, and three sockets of seven pins each. Serial transfers are not emulated. */
import { MegaDrivePad } from "../../cores/input/megadrive-pad.ts";
import { Device } from "../../src/emu/device.ts";

/** Register numbers. Each of the last three is the first of one for each socket; serial registers come in threes. */
const Reg = { VERSION: 0, DATA: 1, DIRECTION: 4, SERIAL: 7 } as const;
const Version = { OVERSEAS: 0x80, PAL: 0x40, NO_EXPANSION: 0x20 } as const;
const TH = 0x40;
const PINS = 0x7f;
const SOCKETS = ["ctrl1", "ctrl2", "exp"];

/** The chip, with the pads that are plugged in. */
export class IoChip {
  readonly saved = ["registers"];
  private readonly registers = new Uint8Array(16);
  private readonly pads: (MegaDrivePad | undefined)[];

  constructor(root: Device, { overseas, pal }: { overseas: boolean; pal: boolean }) {
    this.pads = SOCKETS.map((tag, player) => {
      const socket = new Device(root, { tag, type: "sms_control_port", name: "Sega 9-pin I/O port" });
      const plugged = root.machine.plugged[tag];
      return plugged ? new MegaDrivePad(socket, { player, sixButtons: plugged === "md6button" }) : undefined;
    });
    this.registers[Reg.VERSION] = (overseas ? Version.OVERSEAS : 0) | (pal ? Version.PAL : 0) | Version.NO_EXPANSION;
    for (const socket of SOCKETS.keys()) this.registers[Reg.SERIAL + 3 * socket] = 0xff;
    root.savesPart("io", this);
  }

  /** An input that nothing drives is pulled high. */
  read(register: number): number {
    const { registers } = this;
    const socket = register - Reg.DATA;
    if (socket < 0 || socket >= SOCKETS.length) return registers[register];
    const inputs = ~registers[Reg.DIRECTION + socket] & PINS;
    return (registers[register] & ~inputs) | (((this.pads[socket]?.read() ?? PINS) | TH) & inputs);
  }

  write(register: number, data: number): void {
    const { registers } = this;
    const serial = register < Reg.SERIAL ? -1 : (register - Reg.SERIAL) % 3;
    // The byte received, and the low bits of the serial control register, can only be read.
    if (register === Reg.VERSION || serial === 1) return;
    registers[register] = serial === 2 ? data & 0xf8 : data;
    if (register >= Reg.SERIAL) return;
    const socket = (register - Reg.DATA) % 3;
    this.pads[socket]?.setTh(((registers[Reg.DATA + socket] | ~registers[Reg.DIRECTION + socket]) & TH) !== 0);
  }
}
