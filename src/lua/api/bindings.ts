import type { Binding } from "../engine/binding.ts";
import { LFS } from "../library/lfs.ts";
import { OS, PACKAGE } from "../library/standard.ts";
import { ATTOTIME } from "./attotime.ts";
import { BITMAPS } from "./bitmaps.ts";
import { CONTAINER, SUBSCRIPTION } from "./common.ts";
import { DEBUGGER } from "./debugger.ts";
import { DEVICES } from "./device.ts";
import { EMU } from "./emu.ts";
import { ENUMERATORS } from "./enumerators.ts";
import { EXPRESSIONS } from "./expressions.ts";
import { FILES } from "./file.ts";
import { INPUT } from "./input.ts";
import { IOPORTS } from "./ioport.ts";
import { KEYBOARD } from "./keyboard.ts";
import { MACHINE } from "./machine.ts";
import { MEDIA } from "./media.ts";
import { MEMORY } from "./memory.ts";
import { OPTIONS } from "./options.ts";
import { PALETTES } from "./palette.ts";
import { PLUGINS } from "./plugins.ts";
import { RENDER } from "./render.ts";
import { SCREEN } from "./screen.ts";
import { SPACES } from "./space.ts";
import { UI } from "./ui.ts";
import { SOUND, VIDEO } from "./video-and-sound.ts";

/** The whole API, in the order of the manual. */
export const BINDINGS: readonly Binding[] = [
  ...[EMU, CONTAINER, SUBSCRIPTION, ...ATTOTIME, ...MACHINE, ...OPTIONS, VIDEO, SOUND],
  ...[ENUMERATORS, ...DEVICES, SCREEN, ...PALETTES, ...MEDIA],
  ...[...SPACES, ...MEMORY],
  ...[...IOPORTS, ...KEYBOARD, ...INPUT, ...UI],
  ...[...RENDER, ...BITMAPS],
  ...[...DEBUGGER, ...EXPRESSIONS],
  ...[...FILES, OS, PACKAGE, LFS, ...PLUGINS],
];
