// The test ROMs that the Game Boy emulator shootout collects, on the models that it names for them.
import { existsSync } from "node:fs";
import { type RomTest, romSuite, romsUnder } from "../rom-suite.ts";
import { material, type Suite } from "../suite.ts";

const folder = (name: string) => material("gbdev/GBEmulatorShootout", `testroms/${name}`);
const [BLARGG, MOONEYE, ACID, RTC, MEALYBUG, SAMESUITE, DAID, CPP, ASHIEPAWS] =
  "blargg mooneye acid ax6 mealybug-tearoom-tests samesuite daid cpp ashiepaws".split(" ").map(folder);

/** Mooneye's and SameSuite's names end in the models that they pass on, where that is not all of them. */
const FOR_OTHER_MODELS = /-(S|A|dmg0|mgb|sgb2?|cgb0|cgbB|cgb0BC?)$/;

function hasPicture({ rom }: RomTest, ending = ".png") {
  return existsSync(rom.replace(/\.gbc?$/, ending));
}

/** Judged by the picture beside the ROM, and by nothing that the ROM says. */
function byPicture(test: RomTest, system: string, ending = ".png"): RomTest {
  return { system, expect: `{path}${ending}`, protocols: false, timeout: 40, ...test };
}

/** The shootout's colour pictures were taken with a simulation of the screen's tint. */
function byTintedPicture(test: RomTest): RomTest {
  return { ...byPicture(test, "gbcolor"), ignore_palette: true };
}

function mealybug(system: string, ending: string) {
  return romsUnder(MEALYBUG, "ppu/*.gb")
    .filter((test) => hasPicture(test, ending))
    .map((test) => byPicture({ ...test, frame: 60 }, system, ending));
}

export const suites: Suite[] = [
  romSuite({
    name: "gameboy blargg",
    about: "Instructions, timing, sound and the object memory bug, by picture",
    needs: [BLARGG],
    tests: () =>
      romsUnder(BLARGG, "**/*.gb")
        .filter((test) => hasPicture(test))
        // These pictures are in the greens of the real screen.
        .map((test) => ({ ...test, ignore_palette: test.name.startsWith("dmg_sound") }))
        .map((test) => byPicture(test, /^cgb|interrupt_time/.test(test.name) ? "gbcolor" : "gameboy")),
  }),
  romSuite({
    name: "gameboy mooneye",
    about:
      "Timing, the state after boot and the mappers, by picture or else by registers. Tests for other models are left out",
    needs: [MOONEYE],
    tests: () =>
      romsUnder(MOONEYE, "{acceptance,emulator-only,manual-only,misc}/**/*.gb")
        .filter(({ name }) => !FOR_OTHER_MODELS.test(name))
        .map((test) => {
          const system = test.name.startsWith("misc") ? "gbcolor" : "gameboy";
          if (!hasPicture(test)) return { ...test, system };
          return system === "gbcolor" ? byTintedPicture(test) : byPicture(test, system);
        }),
  }),
  romSuite({
    name: "gameboy acid",
    about: "dmg-acid2, cgb-acid2 and cgb-acid-hell, by picture",
    needs: [ACID],
    tests: () =>
      romsUnder(ACID, "*acid*.{gb,gbc}").map((test) =>
        test.name.startsWith("cgb") ? byTintedPicture(test) : byPicture(test, "gameboy"),
      ),
  }),
  romSuite({
    name: "gameboy rtc3test",
    about: "The MBC3's clock, by picture",
    needs: [RTC],
    tests: () => romsUnder(RTC, "*.gb").map(byTintedPicture),
  }),
  romSuite({
    name: "gameboy mealybug",
    about: "Registers written in mid-line, against pictures of a DMG",
    needs: [MEALYBUG],
    tests: () => mealybug("gameboy", "_dmg_blob.png"),
  }),
  romSuite({
    name: "gbcolor mealybug",
    about: "The same against pictures of revision D",
    needs: [MEALYBUG],
    knownFailures: ["ppu/m3_lcdc_tile_sel_win_change"],
    tests: () => mealybug("gbcolor", "_cgb_d.png"),
  }),
  romSuite({
    name: "gbcolor mealybug extras",
    about: "The tests that have a picture only of revision C, which is not the one emulated",
    needs: [MEALYBUG],
    // Unlike later revisions, C looks at SCY again for each plane.
    knownFailures: ["ppu/m3_scy_change2"],
    tests: () => mealybug("gbcolor", "_cgb_c.png").filter((test) => !hasPicture(test, "_cgb_d.png")),
  }),
  romSuite({
    name: "gbcolor samesuite",
    about: "Sound to the clock, and DMA, by registers. Tests for other models and revisions are left out",
    needs: [SAMESUITE],
    knownFailures: ["apu/channel_4/channel_4_freq_change"],
    tests: () =>
      romsUnder(SAMESUITE, "{apu,dma,ppu,interrupt}/**/*.gb")
        .filter(({ name }) => !FOR_OTHER_MODELS.test(name))
        .map((test) => ({ ...test, system: "gbcolor", timeout: 20 })),
  }),
  romSuite({
    name: "gameboy assorted",
    about: "daid's, CasualPokePlayer's and Ashiepaws's tests of `stop`, double speed, the MBC3 and DMA, by picture",
    needs: [DAID, CPP, ASHIEPAWS],
    tests: () => [
      ...romsUnder(DAID, "{speed_switch*.gbc,*mode3.gb}").map(byTintedPicture),
      ...romsUnder(DAID, "{ppu_scanline_bgp,stop_instr}.gb").flatMap(({ rom, name }) => [
        byPicture({ rom, name, frame: 60 }, "gameboy", name.startsWith("ppu") ? "_1.dmg.png" : ".dmg.png"),
        byPicture({ rom, name: `${name} in colour`, frame: 60 }, "gbcolor", ".gbc.png"),
      ]),
      ...romsUnder(CPP, "{latch,ramg,rtc}*.gb").map((test) => byPicture(test, "gameboy")),
      ...romsUnder(ASHIEPAWS, "*.gb").map((test) => byPicture(test, "gameboy")),
      ...romsUnder(ASHIEPAWS, "bully.gb").map((test) => byTintedPicture({ ...test, name: "bully in colour" })),
    ],
  }),
];
