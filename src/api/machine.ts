/** The narrow face of a machine that the package exports. */
import { SYSTEMS } from "../../machines/registry.ts";
import { UserError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import { Machine } from "../emu/machine.ts";
import type { MediaFile } from "../emu/media.ts";
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from "../emu/sound/speaker.ts";
import { recognize, type System } from "../emu/system.ts";
import { rgbBytes } from "../host/image/raster.ts";
import type * as Api from "./vblank.d.ts";

function checkWithin(value: number, { name, least = 0, most }: { name: string; least?: number; most: number }): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new UserError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

function systemNamed(name: string): System {
  const system = SYSTEMS.find((candidate) => candidate.name === name);
  const names = SYSTEMS.map((candidate) => candidate.name);
  if (!system) throw new UserError(`there is no system called ${name}${didYouMean(name, names)}`);
  return system;
}

function chooseMedia(setup: Api.MachineSetup): { system: System; media: Record<string, MediaFile> } {
  const copyOf = (name: string, bytes: Uint8Array): MediaFile => ({ name, bytes: new Uint8Array(bytes) });
  const media = Object.fromEntries(Object.entries(setup.roms ?? {}).map(([name, rom]) => [name, copyOf(name, rom)]));
  const named = setup.system === undefined ? undefined : systemNamed(setup.system);
  const file = setup.file && copyOf(setup.name ?? "the file", setup.file);
  const found = file && recognize(file, named ? [named] : SYSTEMS);
  const system = named ?? found?.system;
  if (!system) throw new UserError(file ? `${file.name} is not for any known system` : "give a file or a system");
  const slot = found?.slot ?? system.slots[0]?.name;
  if (file && !slot) throw new UserError(`${system.name} takes no file, only ROMs`);
  return { system, media: file ? { ...media, [slot]: file } : media };
}

function runForSound(machine: Machine, frames: number): Int16Array {
  checkWithin(frames, { name: "frames", most: 2 ** 31 });
  const pieces = Array.from({ length: frames }, () => {
    machine.runFrames(1);
    return Buffer.copyBytesFrom(machine.samples);
  });
  return new Int16Array(new Uint8Array(Buffer.concat(pieces)).buffer);
}

/** See `createMachine` in `vblank.d.ts`. */
export async function createPublicMachine(setup: Api.MachineSetup): Promise<Api.Machine> {
  const { sampleRate, warn } = setup;
  if (sampleRate !== undefined) {
    checkWithin(sampleRate, { name: "sampleRate", least: MIN_SAMPLE_RATE, most: MAX_SAMPLE_RATE });
  }
  const { system, media } = chooseMedia(setup);
  const machine = await Machine.create(system, { media, sampleRate, warn, autostart: true });
  const { screen, inputs } = machine;
  const { program } = machine.processors[0];
  return {
    system: system.name,
    buttons: inputs.fields.filter(({ type }) => !/DIPSWITCH|CONFIG|UNUSED/.test(type)).map(({ name }) => name),
    get frameCount(): number {
      return screen.frame;
    },
    run: (frames) => runForSound(machine, frames),
    frame(): Api.Frame {
      const picture = screen.picture();
      return { width: picture.width, height: picture.height, rgb: rgbBytes(picture) };
    },
    read(address, length): Uint8Array {
      checkWithin(address, { name: "address", most: program.mask });
      checkWithin(length, { name: "length", most: program.mask + 1 - address });
      return Uint8Array.from({ length }, (_, offset) => program.peek(address + offset));
    },
    setButton(name, pressed): void {
      inputs.fieldNamed(name).pressed = pressed;
    },
    saveState: () => machine.saveState(),
    loadState: (state) => machine.loadState(state),
  };
}
