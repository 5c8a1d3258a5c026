/** What the Game Gear adds to the Master System: ports 0 to 6, and a display that is slow to change. */
import type { Sn76489 } from "../../cores/sound/sn76489.ts";
import type { Vdp } from "../../cores/video/tms9918/vdp.ts";
import { Device } from "../../src/emu/device.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";

const START_PORT = 0;
const STEREO_PORT = 6;
/** In port 0: made for export. The next bit, which is clear, means NTSC. */
const OVERSEAS = 0x40;
/** Ports 1 to 5 are the link cable's, with nothing plugged in. These are their values, and their writable bits. */
const AT_RESET = [0x00, 0x7f, 0xff, 0x00, 0xff, 0x00, 0xff];
const WRITABLE = [0x00, 0xff, 0xff, 0xff, 0x00, 0xf8, 0x00];

const PERSISTENCE = [
  ["Off", 0],
  ["On", 1],
] as const;

/** The ports, with the inputs that only the Game Gear has. */
export class GameGearPorts extends Device {
  readonly entry: MapEntry;
  private readonly latches = new Uint8Array(AT_RESET.length);
  /** The last frame as the video chip sent it. */
  private readonly lastFrame: Int32Array;

  constructor(root: Device, { psg, vdp }: { psg: Sn76489; vdp: Vdp }) {
    super(root, { tag: "ioport", type: "gamegear_io_port", name: "Sega Game Gear I/O Port Controller" });
    const start = new InputPort(root, {
      tag: "START",
      fields: [{ name: "Start", type: "START", mask: 0x80, defaultValue: 0x80 }],
    });
    const persistence = new InputPort(root, {
      tag: "PERSISTENCE",
      fields: [{ name: "LCD Persistence Hack", type: "CONFIG", mask: 1, defaultValue: 1, settings: PERSISTENCE }],
    });
    const read = (port: number): number => (port === START_PORT ? start.value | OVERSEAS : this.latches[port]);
    const write = (port: number, data: number): void => {
      if (port === STEREO_PORT) psg.writePanning(data);
      else this.latches[port] = (this.latches[port] & ~WRITABLE[port]) | (data & WRITABLE[port]);
    };
    this.entry = { start: START_PORT, end: STEREO_PORT, name: "game gear", read, peek: read, write };
    this.lastFrame = new Int32Array(vdp.screen.pixels.length);
    this.machine.frameEnded.on(() => {
      if (!persistence.value) return;
      this.blend(vdp.screen.pixels);
      vdp.painter.forget();
    });
    this.saves("latches", "lastFrame");
  }

  override reset(): void {
    this.latches.set(AT_RESET);
  }

  /** Averages a frame with the one before. Games count on this to make flicker look translucent. */
  private blend(pixels: Int32Array): void {
    const { lastFrame } = this;
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i];
      pixels[i] = (pixel & lastFrame[i]) + (((pixel ^ lastFrame[i]) & 0xfefefe) >> 1);
      lastFrame[i] = pixel;
    }
  }
}
