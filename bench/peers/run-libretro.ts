/** `run-libretro.ts CORE ROM GAME_JSON`: plays a game on a libretro core and prints the frames a second. */
import { dlopen, JSCallback, type Pointer, ptr, toArrayBuffer } from "bun:ffi";
import { readFileSync } from "node:fs";
import type { InputType } from "../../src/emu/inputs.ts";
import { scriptOf } from "../player.ts";

const Environment = { GET_CAN_DUPE: 3, GET_SYSTEM_DIRECTORY: 9, SET_PIXEL_FORMAT: 10, GET_INPUT_BITMASKS: 0x10033 };
const JOYPAD = 1;
/** Asks for all buttons at once, which keeps calls into JavaScript from slowing the core. */
const ALL_BUTTONS = 256;
const BUTTON_IDS: Partial<Record<InputType, number>> = {
  BUTTON1: 0,
  START: 3,
  JOYSTICK_UP: 4,
  JOYSTICK_DOWN: 5,
  JOYSTICK_LEFT: 6,
  JOYSTICK_RIGHT: 7,
  BUTTON2: 8,
};

const [corePath, romPath, game] = process.argv.slice(2);
const setter = { args: ["ptr"] } as const;
const { symbols: core } = dlopen(corePath, {
  retro_set_environment: setter,
  retro_set_video_refresh: setter,
  retro_set_audio_sample: setter,
  retro_set_audio_sample_batch: setter,
  retro_set_input_poll: setter,
  retro_set_input_state: setter,
  retro_set_controller_port_device: { args: ["u32", "u32"] },
  retro_init: {},
  retro_load_game: { args: ["ptr"], returns: "bool" },
  retro_run: {},
});

const folder = Buffer.from(".\0");
const path = Buffer.from(`${romPath}\0`);
const rom = readFileSync(romPath);
let buttons = 0;
let framesDrawn = 0;

function environment(command: number, data: Pointer): boolean {
  if (command === Environment.GET_CAN_DUPE) new Uint8Array(toArrayBuffer(data, 0, 1))[0] = 1;
  if (command === Environment.GET_SYSTEM_DIRECTORY)
    new BigUint64Array(toArrayBuffer(data, 0, 8))[0] = BigInt(ptr(folder));
  return Object.values(Environment).includes(command);
}

function inputState(port: number, _device: number, _index: number, id: number): number {
  if (port !== 0) return 0;
  return id === ALL_BUTTONS ? buttons : (buttons >> id) & 1;
}

const callbacks = {
  environment: new JSCallback(environment, { args: ["u32", "ptr"], returns: "bool" }),
  video: new JSCallback(() => void framesDrawn++, {}),
  samples: new JSCallback((_data: Pointer, frames: number) => frames, { args: ["ptr", "u32"], returns: "u32" }),
  input: new JSCallback(inputState, { args: ["u32", "u32", "u32", "u32"], returns: "i16" }),
  nothing: new JSCallback(() => {}, {}),
};
core.retro_set_environment(callbacks.environment.ptr);
core.retro_set_video_refresh(callbacks.video.ptr);
core.retro_set_audio_sample(callbacks.nothing.ptr);
core.retro_set_audio_sample_batch(callbacks.samples.ptr);
core.retro_set_input_poll(callbacks.nothing.ptr);
core.retro_set_input_state(callbacks.input.ptr);
core.retro_init();
const gameInfo = BigUint64Array.from([ptr(path), ptr(rom), rom.length, 0], BigInt);
if (!core.retro_load_game(gameInfo)) throw new Error(`${corePath} does not load ${romPath}`);
core.retro_set_controller_port_device(0, JOYPAD);

const script = scriptOf(JSON.parse(game)).map((types) =>
  types.reduce((held, type) => (BUTTON_IDS[type] === undefined ? held : held | (1 << BUTTON_IDS[type])), 0),
);
const start = performance.now();
for (buttons of script) core.retro_run();
console.log((1000 * framesDrawn) / (performance.now() - start));
