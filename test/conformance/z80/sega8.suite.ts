// Sega's 8-bit consoles beside MAME: every video mode over random memory, the demos, and free programs.
import { readFileSync } from "node:fs";
import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import { Random } from "../../support/random.ts";
import { romSuite } from "../rom-suite.ts";
import { material, type Need, type Suite } from "../suite.ts";
import { besideMame, MAME_NEEDS, systemNamed } from "./beside-mame.ts";

const CLIMBER = material("sehugg/8bitworkshop", "test/roms/sms-sms-libcv/climber.c-sms-sms-libcv.rom");
const SHOOT = material("sehugg/8bitworkshop", "test/roms/sms-sg1000-libcv/shoot.c.rom");
const quill = (name: string) => material("twobithack/quill", `test/roms/${name}.sms`);
const [MEMORY_TEST, SOUND_TEST, ZEXALL] = ["SMSmemtest", "SN76489_TestRom_NTSC", "zexall"].map(quill);

const cartridge = ({ path }: Need) => ({ cartridge: { name: path, bytes: readFileSync(path) } });
const SCENE_FRAMES = 12;

/** Registers 0 and 1. MAME cuts the Game Gear's 224-line display short, so that is not compared. */
const OLD_MODES = [0x0040, 0x0041, 0x0042, 0x0242, 0x0240, 0x0048];
const TEXT_MODES = [0x0050, 0x0250];
const MODE_4 = [0x0440, 0x2442, 0x6c41, 0xa641, 0xe642, 0x2652, 0xae50];
const MODES = {
  sms: [...MODE_4, ...OLD_MODES],
  smspal: [...MODE_4, 0x2648],
  gamegear: MODE_4.slice(0, -2),
  sg1000: [...OLD_MODES, ...TEXT_MODES],
};

/** Fills the video chip with noise, and then sets new registers every few frames. */
function sceneCartridge(system: string, modes: number[]) {
  const random = new Random(2);
  const count = system === "sg1000" ? 8 : 10;
  const scenes = modes.map((mode) => {
    const registers = [mode >> 8, mode & 0xff, ...random.bytes(count - 2)];
    // What shows in the pixels that scrolling uncovers is not settled, so they are left out unless they are blanked.
    if ((mode & 0x2400) === 0x0400) registers[8] &= ~7;
    return `.byte ${registers.flatMap((value, number) => [value, 0x80 + number])}`;
  });
  const source = `
            di
            ld sp,$c3f0
            ld hl,noise
            ld bc,$04bf
            otir
            ld bc,$40be
            otir                ; Colours, or on the TMS9918 memory that is filled again.
            ld bc,$02bf
            otir
            ld c,$be
            ld a,64
    @fill:  otir
            dec a
            jr nz,@fill
            ld hl,scenes
    @scene: ld bc,${(2 * count) << 8} | $bf
            otir
            ld b,${SCENE_FRAMES}
    @frame: in a,($bf)
            rla
            jr nc,@frame
            djnz @frame
            jr @scene
    scenes: ${scenes.join("\n")}
    noise:  .byte 0, $81, 0, ${system === "sg1000" ? "$40" : "$c0"}, ${random.bytes(64)}, 0, $40, ${random.bytes(0x4000)}
            .pad $8000`;
  return { cartridge: { name: "scenes", bytes: assemble(source, { instructionSet: Z80_INSTRUCTIONS }).bytes } };
}

async function* videoModes() {
  for (const [system, modes] of Object.entries(MODES)) {
    const frames = modes.map((_, scene) => 10 + SCENE_FRAMES * scene);
    // MAME will not start a PAL console without a boot ROM: this one hands over to the cartridge.
    const boot = assemble("ld hl,@go\n ld de,$c700\n ld bc,16\n ldir\n jp $c700\n@go: ld a,$ab\n out ($3e),a\n jp 0", {
      instructionSet: Z80_INSTRUCTIONS,
    });
    const media = { ...sceneCartridge(system, modes) };
    if (system === "smspal") media["mpr-12808.ic2"] = { name: "boot", bytes: Buffer.concat([boot.bytes], 0x20000) };
    yield* besideMame({ name: `${system} modes`, system, media, frames });
  }
}

async function* programs() {
  for (const system of ["sms", "gamegear", "sg1000"]) {
    yield* besideMame({
      name: `${system} demo`,
      system,
      media: await systemNamed(system).loadDemo(),
      frames: [60, 99],
    });
  }
  const inputs: [number, string, string][] = [[320, ":ctrl1:mspad:JOYPAD", "P1 Left"]];
  yield* besideMame({ name: "climber", system: "sms", media: cartridge(CLIMBER), frames: [300, 500], inputs });
  // This game does not wait for the beam, so that after a few seconds a few cycles decide what a frame shows.
  yield* besideMame({ name: "shoot", system: "sg1000", media: cartridge(SHOOT), frames: [100, 160] });
  yield* besideMame({ name: "SMSmemtest", system: "sms", media: cartridge(MEMORY_TEST), frames: [300] });
  yield* besideMame({ name: "SN76489 test", system: "sms", media: cartridge(SOUND_TEST), frames: [60] });
}

export const suites: Suite[] = [
  { name: "sega8 video modes", needs: MAME_NEEDS, run: videoModes },
  {
    name: "sega8 programs",
    needs: [...MAME_NEEDS, CLIMBER, SHOOT, MEMORY_TEST, SOUND_TEST],
    slow: true,
    run: programs,
  },
  romSuite({
    name: "sega8 zexall",
    about: "Every Z80 instruction's results and flags, as checksums from a real chip; text on the debug console",
    needs: [ZEXALL],
    slow: true,
    tests: () => [{ rom: ZEXALL.path, timeout: 4 * 3600 }],
  }),
];
