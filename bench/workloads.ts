/** The programs that machines are measured on. A system without a row is measured on its built-in demo. */

/** A program, and the system to run it on. */
export interface Workload {
  system: string;
  name: string;
  /** Under the material folder: the file for the system's first slot, or the zip of its ROM set. */
  path?: string;
  /** Taps on Start that get from power-on into play, if not 4. */
  startTaps?: number;
}

const PINKY = "koute/pinky/pinky-web/static/roms";
const SNOWFLAKE = "SnowflakePowered/snowflake/src/Snowflake.Framework.Tests/TestResources/TestRoms";
const WORKSHOP = "sehugg/8bitworkshop/test/roms";
/** Where one of SGDK's samples is. */
export const sgdk = (sample: string): string => `Stephane-D/SGDK/sample/${sample}/out/release/rom.bin`;

/** Real programs, several a system where free ones exist. */
export const WORKLOADS: readonly Workload[] = [
  { system: "nes", name: "alter_ego", path: `${PINKY}/alter_ego.nes`, startTaps: 3 },
  { system: "nes", name: "spritecans", path: "christopherpow/nes-test-roms/spritecans-2011/spritecans.nes" },
  { system: "nes", name: "lawn_mower", path: `${PINKY}/lawn_mower.nes` },
  { system: "nes", name: "nebs_n_debs", path: `${PINKY}/nebs_n_debs_2_15_2017.nes` },
  { system: "gameboy", name: "flappyboy", path: `${SNOWFLAKE}/flappyboy.gb` },
  { system: "gameboy", name: "demo" },
  { system: "gbcolor", name: "demo" },
  { system: "gbcolor", name: "infinity", path: `${SNOWFLAKE}/infinity.gbc`, startTaps: 6 },
  { system: "sms", name: "climber", path: `${WORKSHOP}/sms-sms-libcv/climber.c-sms-sms-libcv.rom` },
  { system: "sms", name: "demo" },
  { system: "sg1000", name: "shoot", path: `${WORKSHOP}/sms-sg1000-libcv/shoot.c.rom` },
  { system: "sg1000", name: "demo" },
  { system: "spectrum", name: "demo" },
  {
    system: "spectrum",
    name: "basic",
    path: "MrKWatkins/EmulatorTestSuites/src/MrKWatkins.EmulatorTestSuites.ZXSpectrum/Timing/timing_tests_48k_v1.0.z80",
  },
  { system: "pacman", name: "demo" },
  { system: "pacman", name: "pac_1024", path: "BleuLlama/pac_1024/releases/001_contest/pacman.zip" },
  { system: "genesis", name: "platformer", path: sgdk("game/platformer") },
  { system: "genesis", name: "starfield-donut", path: sgdk("demo/starfield-donut") },
  { system: "genesis", name: "xgm-player", path: sgdk("snd/xgm-player") },
  { system: "genesis", name: "cube-3D", path: sgdk("bitmap/cube-3D") },
  { system: "genesis", name: "wobble", path: sgdk("fx/h-int/wobble") },
];
