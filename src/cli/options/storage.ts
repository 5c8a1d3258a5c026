import type { OptionGroup } from "./group.ts";

/** States, battery saves and input recordings. */
export const STORAGE_OPTIONS: OptionGroup = {
  title: "Saves and recordings",
  options: [
    { name: "state", default: "", value: "SLOT|FILE", summary: "start from a save state" },
    { name: "autosave", default: false, summary: "save the state at exit and resume from it next time" },
    { name: "state_directory", default: "sta", value: "DIR", summary: "the folder of save states" },
    { name: "statename", default: "%g", summary: "the states' subfolder, with the patterns of -snapname" },
    { name: "rewind", default: false, summary: "keep recent states to step back through" },
    { name: "rewind_capacity", default: 100, range: [1, 2048], value: "MB", summary: "memory for -rewind" },
    { name: "nvram_directory", default: "nvram", value: "DIR", summary: "the folder of battery saves" },
    { name: "nvram_save", default: true, summary: "write battery saves" },
    { name: "record", aliases: ["rec"], default: "", value: "FILE", summary: "record the input" },
    { name: "playback", aliases: ["pb"], default: "", value: "FILE", summary: "play recorded input back" },
    { name: "exit_after_playback", default: false, summary: "stop when the recording ends" },
    { name: "input_directory", default: "inp", value: "DIR", summary: "the folder of recordings" },
    { name: "cfg_directory", default: "cfg", value: "DIR", summary: "the folder of each system's settings" },
  ],
};
