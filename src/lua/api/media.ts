import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { UserError } from "../../common/errors.ts";
import { faultOf } from "../../debugger/fault.ts";
import { Cassette, Transport } from "../../emu/cassette.ts";
import type { Device } from "../../emu/device.ts";
import type { MediaFile, MediaSlot } from "../../emu/media.ts";
import { loadForSlot } from "../../host/media/load.ts";
import { defineClass, field } from "../engine/binding.ts";
import { companion, hostOf, sessionOf } from "../host.ts";
import { constants, keyed, oneOf } from "./common.ts";
import { DEVICE } from "./device.ts";
import { mediaSlotOf } from "./enumerators.ts";

/** The clock of a card that runs at its slot's. */
const SAME_CLOCK = 0xff001001;

const slotOf = (device: Device): MediaSlot => mediaSlotOf(device) as MediaSlot;
const fileOf = (device: Device): MediaFile | undefined => device.machine.media[slotOf(device).name];
const restarts = (device: Device): boolean => !device.machine.loaders.has(slotOf(device).name);

/** Puts a file in, or with an empty path takes it out. Gives the reason if that fails. */
function change(device: Device, path: string): string | undefined {
  const [session, slot] = [sessionOf(device), slotOf(device)];
  const { machine, options } = session;
  return faultOf(() => {
    if (path === "" && slot.required) throw new UserError(`${machine.system.name} cannot run without a ${slot.name}`);
    const search = { systems: [machine.system], rompath: options.folders("rompath") };
    const file = path === "" ? undefined : loadForSlot(path, { slot, search });
    if (restarts(device)) {
      // The new machine is built later, so what can be known about the file is found out now.
      if (file) machine.system.inspect?.(file, () => {});
      hostOf(device).restart({ media: { [slot.name]: path } });
    } else if (session.insideMachine) session.defer(() => machine.insert(slot.name, file));
    else machine.insert(slot.name, file);
  });
}

function load(device: Device, path: string): string | undefined {
  const isMissing = path === "" || (slotOf(device).creatable && !existsSync(path));
  return isMissing ? `cannot read ${path}: no such file or folder` : change(device, path);
}

function create(device: Device, path: string): string | undefined {
  if (!slotOf(device).creatable) return `a ${slotOf(device).name} cannot be created`;
  return existsSync(path) ? `${path} exists already, and is left as it is` : change(device, path);
}

function unload(device: Device): void {
  const fault = fileOf(device) && change(device, "");
  if (fault) throw new UserError(fault);
}

function display(device: Device): string {
  if (!(device instanceof Cassette) || device.transport === Transport.STOPPED || !device.motor) return "";
  const clock = (seconds: number): string => new Date(1000 * seconds).toISOString().slice(14, 19);
  return `${device.transport === Transport.PLAYING ? "►" : "●"} ${clock(device.position)} [${clock(device.length)}]`;
}

const IMAGE = defineClass<Device>(
  { name: "device_image", summary: "What holds a cartridge, a tape or a snapshot. There are no software lists." },
  {
    "load(path: string): string? -- Gives the reason if it fails.": load,
    "load_software(name: string): string? -- Fails.": (_, name: string) =>
      `vblank has no software lists to find ${name} in`,
    "unload()": unload,
    "create(path: string): string? -- A blank tape. The file is written once something has been recorded.": create,
    "display(): string": display,
    "is_readable: boolean": () => true,
    "is_writeable: boolean": (device) => slotOf(device).creatable ?? false,
    "is_creatable: boolean": (device) => slotOf(device).creatable ?? false,
    "must_be_loaded: boolean": (device) => slotOf(device).required,
    "is_reset_on_load: boolean": restarts,
    "image_type_name: string": (device) => slotOf(device).name,
    "instance_name: string": (device) => slotOf(device).name,
    "brief_instance_name: string": (device) => slotOf(device).brief,
    "formatlist: container<string, image_device_format> -- One for each extension.": companion((device: Device) =>
      keyed(slotOf(device).extensions, (extension) => extension.slice(1)),
    ),
    "exists: boolean": (device) => fileOf(device) !== undefined,
    "readonly: boolean": (device) => fileOf(device) !== undefined && !slotOf(device).creatable,
    "filename: string?": (device) => {
      const file = fileOf(device);
      return file?.path && file.path !== "-" ? resolve(file.path) : file?.name;
    },
    "crc: integer": (device) => {
      const { creatable, headerSize } = slotOf(device);
      return creatable ? 0 : Bun.hash.crc32(fileOf(device)?.bytes.subarray(headerSize) ?? "");
    },
    "loaded_through_softlist: boolean": () => false,
    "software_list_name: string": () => "",
    ...constants(undefined, {
      type: "string?",
      names: "software_longname software_publisher software_year software_parent",
    }),
    "device: device": (device) => device,
  },
);

/** Working the recorder is an edit: a replay of the past would not repeat it. */
function control<Args extends never[]>(action: (cassette: Cassette, ...args: Args) => void) {
  return (cassette: Cassette, ...args: Args): void => {
    action(cassette, ...args);
    cassette.machine.wasEdited.emit();
  };
}

function toggle(key: "motor" | "speaker") {
  const { get, set } = field((cassette: Cassette) => cassette, key);
  return { get, set: control(set) };
}

function seek(cassette: Cassette, seconds: number, whence = "set"): void {
  const origins = { set: 0, cur: cassette.position, end: cassette.length };
  cassette.seek(origins[oneOf(whence, ["set", "cur", "end"])] + seconds);
}

const CASSETTE = defineClass<Cassette>(
  {
    name: "cassette_image_device",
    summary: "A recorder. It starts and stops by itself until `play`, `stop` or `record` is called.",
    bases: [DEVICE, IMAGE],
  },
  {
    "stop()": control((cassette) => cassette.stop()),
    "play()": control((cassette) => cassette.play()),
    "record() -- Adds to the end of the tape.": control((cassette) => cassette.record()),
    "forward()": control((cassette) => cassette.setDirection(1)),
    "reverse()": control((cassette) => cassette.setDirection(-1)),
    "seek(seconds: number, whence?: string)": control<never[]>(seek),
    "is_stopped: boolean": ({ transport }) => transport === Transport.STOPPED,
    "is_playing: boolean": ({ transport }) => transport === Transport.PLAYING,
    "is_recording: boolean": ({ transport }) => transport === Transport.RECORDING,
    "motor_state: boolean": toggle("motor"),
    "speaker_state: boolean": toggle("speaker"),
    "position: number": ({ position }) => position,
    "length: number": ({ length }) => length,
  },
);

interface SlotOption {
  name: string;
  /** Only the one that is plugged in has been built. */
  card: Device | undefined;
  selectable: boolean;
}

const choicesOf = ({ machine, info }: Device): readonly string[] | undefined => machine.system.connectors?.[info.tag];

const optionsOf = companion((slot: Device) => {
  const choices = choicesOf(slot);
  const names = choices ?? slot.children.map(({ info }) => info.tag);
  const describe = (name: string): SlotOption => ({
    name,
    card: slot.machine.device(slot.subtag(name)),
    selectable: choices !== undefined,
  });
  return keyed(names.map(describe), ({ name }) => name);
});

/** Media, cassette recorders and slots. */
export const MEDIA = [
  IMAGE,
  defineClass<string>(
    { name: "image_device_format", summary: "A kind of file." },
    {
      "name: string": (extension) => extension.slice(1),
      "description: string": (extension) => `${extension.slice(1).toUpperCase()} file`,
      "extensions: string[]": (extension) => [extension.slice(1)],
      "option_spec: string": () => "",
    },
  ),
  CASSETTE,
  defineClass<Device>(
    { name: "device_slot", summary: "A connector." },
    {
      "fixed: boolean": (slot) => !choicesOf(slot) && !mediaSlotOf(slot),
      "has_selectable_options: boolean": (slot) => choicesOf(slot) !== undefined,
      "options: container<string, slot_option>": optionsOf,
      "device: device": (slot) => slot,
    },
  ),
  defineClass<SlotOption>(
    {
      name: "slot_option",
      summary: "What a connector can take. One that is not plugged in has only its `name` to give.",
    },
    {
      "name: string": ({ name }) => name,
      "device_fullname: string": ({ name, card }) => card?.info.name ?? name,
      "device_shortname: string": ({ name, card }) => card?.info.type ?? name,
      "selectable: boolean": ({ selectable }) => selectable,
      "default_bios: string?": () => undefined,
      "clock: integer": () => SAME_CLOCK,
    },
  ),
];
