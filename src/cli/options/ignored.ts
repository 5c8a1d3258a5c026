import type { OptionSpec } from "../../host/options.ts";
import type { OptionGroup } from "./group.ts";

// A bar joins a name to its abbreviations.
const FLAGS = `
  window|w maximize|max waitvsync|vs syncrefresh|srf switchres filter|glfilter|flt triplebuffer|tb keepaspect|ka
  unevenstretch|ues unevenstretchx|uesx unevenstretchy|uesy autostretchxy|asxy intoverscan|ios rotate ror rol autoror
  autorol flipx flipy artwork_crop|artcrop centerh centerv useallheads sdlvideofps gl_forcepow2texture gl_notexturerect
  gl_vbo gl_pbo gl_glsl bgfx_debug hlsl_enable skip_gameinfo confirm_quit ui_mouse ui_active mouse joystick|joy
  lightgun|gun multikeyboard|multikey multimouse steadykey|steady offscreen_reload|reload keymap sixaxis sleep
  autoframeskip|afs refreshspeed|rs lowlatency|lolat multithreading|mt update_in_pause snapbilinear samples compressor
  coin_lockout|coinlock drc drc_use_c oslog`;

const WITH_VALUE = `
  resolution|r aspect|screen_aspect screen view numscreens prescale intscalex|sx intscaley|sy scalemode|sm brightness
  contrast gamma pause_brightness effect beam_width_min beam_width_max beam_dot_size beam_intensity_weight flicker
  fallback_artwork override_artwork attach_window monitorprovider keyboardprovider mouseprovider lightgunprovider
  joystickprovider uifontprovider videodriver|vd renderdriver|rd audiodriver|ad gl_lib gl_glsl_filter bgfx_path
  bgfx_backend bgfx_screen_chains bgfx_shadow_mask bgfx_lut bgfx_avi_name ui uifont uimodekey|umk language|lang
  debugger_font|dfont debugger_font_size|dfontsize keymap_file joystick_map|joymap joystick_deadzone|jdz
  joystick_saturation|jsat audio_latency pa_api pa_device pa_latency numprocessors|np watchdog|wdog snapview`;

/** Plugins look for their files along these, so they have MAME's defaults. */
const FOLDERS = {
  ...{ artpath: "artwork", fontpath: ".", crosshairpath: "crosshair", languagepath: "language", hashpath: "hash" },
  ...{ "samplepath|sp": "samples", ctrlrpath: "ctrlr", cheatpath: "cheat" },
  ...{ diff_directory: "diff", share_directory: "share" },
};

const PER_WINDOW = [0, 1, 2, 3].map((n) => `resolution${n}|r${n} aspect${n} screen${n} view${n}`).join(" ");

function specs(words: string, preset: OptionSpec["default"]): OptionSpec[] {
  return (words.match(/\S+/g) ?? []).map((word) => {
    const [name, ...aliases] = word.split("|");
    return { name, aliases, default: preset, summary: "accepted for MAME's sake, and ignored" };
  });
}

/** Options that concern only MAME's window and host devices. Existing command lines have them. */
export const IGNORED_OPTIONS: OptionGroup = {
  title: "Ignored",
  hidden: true,
  options: [
    ...specs(FLAGS, false),
    ...specs(`${WITH_VALUE} ${PER_WINDOW}`, ""),
    ...Object.entries(FOLDERS).flatMap(([word, folder]) => specs(word, folder)),
  ],
};
