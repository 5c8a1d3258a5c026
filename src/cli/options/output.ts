import type { OptionGroup } from "./group.ts";

/** Where the picture and the sound go. */
export const OUTPUT_OPTIONS: OptionGroup = {
  title: "Picture and sound",
  options: [
    {
      name: "video",
      default: "auto",
      choices: ["auto", "kitty", "iterm", "sixel", "blocks", "none"],
      synonyms: { soft: "auto", accel: "auto", opengl: "auto", bgfx: "auto", d3d: "auto", gdi: "auto" },
      summary: "how to draw",
    },
    {
      name: "key_hold",
      default: 0.55,
      value: "SECONDS",
      range: [0, 2],
      fraction: true,
      summary: "how long one press holds a direction, in a terminal that reports no releases",
    },
    {
      name: "sound",
      default: "auto",
      choices: ["auto", "pipewire", "pulse", "alsa", "ffplay", "sox", "none"],
      synonyms: { sdl: "auto", portaudio: "auto", coreaudio: "auto", dsound: "auto", xaudio2: "auto" },
      summary: "the player",
    },
    { name: "samplerate", aliases: ["sr"], default: 48_000, range: [1000, 192_000], summary: "samples a second" },
    {
      name: "wavwrite",
      default: "",
      value: "FILE",
      summary: "record the sound as WAV, or as FLAC if the name ends in .flac",
    },
    { name: "flacwrite", default: "", value: "FILE", summary: "record the sound as FLAC, with tags and a cover" },
    { name: "vgmwrite", default: "", value: "FILE", summary: "log the sound chips as VGM (Sega consoles, Game Boy)" },
    { name: "aviwrite", default: "", value: "FILE", summary: "record picture and sound, in the snapshot folder" },
    { name: "mngwrite", default: "", value: "FILE", summary: "record the picture as MNG, in the snapshot folder" },
    { name: "snapshot_directory", default: "snap", value: "DIR", summary: "the folder of snapshots" },
    {
      name: "snapname",
      default: "%g/%i",
      summary: "snapshot names: %g is the system, %i a number, %d_cart the cartridge",
    },
  ],
};
