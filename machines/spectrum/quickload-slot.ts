/** `-quik`: a picture in the layout of the screen's memory, as `SAVE "" SCREEN$` has it. */
import { UserError } from "../../src/common/errors.ts";
import { Device } from "../../src/emu/device.ts";
import type { MediaFile } from "../../src/emu/media.ts";
import type { AddressSpace } from "../../src/emu/memory/address-space.ts";

const SCREEN = 0x4000;
const PIXELS_SIZE = 6144;
const ATTRIBUTES_SIZE = 768;
/** By then BASIC has started, and will not clear the screen again. */
const READY_FRAME = 125;

function checked(file: MediaFile | undefined): Uint8Array {
  if (!file || [PIXELS_SIZE, PIXELS_SIZE + ATTRIBUTES_SIZE].includes(file.bytes.length))
    return file?.bytes ?? new Uint8Array(0);
  throw new UserError(`a screen has ${PIXELS_SIZE + ATTRIBUTES_SIZE} bytes, or ${PIXELS_SIZE} without its colours`);
}

/** Adds the slot. A picture that is there at power-on is shown once BASIC has started, and a later one at once. */
export function addQuickloadSlot(root: Device, program: AddressSpace): void {
  const { machine } = new Device(root, { tag: "quickload", type: "quickload", name: "Quickload" });
  const show = (file: MediaFile | undefined): void => {
    for (const [offset, byte] of checked(file).entries()) program.write8(SCREEN + offset, byte);
  };
  checked(machine.media.quickload);
  machine.loaders.set("quickload", show);
  machine.frameEnded.on(() => machine.screen.frame === READY_FRAME && show(machine.media.quickload));
}
