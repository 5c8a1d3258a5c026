// blargg's test ROMs, and Damian Yerrick's test of cartridge boards.
import { basename } from "node:path";
import { type RomTest, romSuite, romsUnder } from "../rom-suite.ts";
import { material, type Need, type Suite } from "../suite.ts";

const folders = (names: string) => names.split(" ").map((name) => material("christopherpow/nes-test-roms", name));
const SINGLES = folders(
  "instr_test-v5 instr_misc instr_timing cpu_interrupts_v2 ppu_vbl_nmi apu_test mmc3_test_2".replace(
    /\S+/g,
    "$&/rom_singles",
  ),
);
const WHOLE = folders(
  "cpu_reset apu_reset cpu_dummy_writes cpu_exec_space oam_read oam_stress ppu_open_bus ppu_read_buffer sprdma_and_dmc_dma",
);
const ON_SCREEN = folders("sprite_hit_tests_2005.10.05 sprite_overflow_tests branch_timing_tests vbl_nmi_timing");
const [PAL_APU, OLD_APU] = folders("pal_apu_tests blargg_apu_2005.07.30");
const BOARDS = material("koute/pinky", "nes-testsuite/roms/holy_diver_batman");

function romsIn(need: Need): RomTest[] {
  const folder = basename(need.path.replace("/rom_singles", ""));
  return romsUnder(need, "*.nes").map((test) => ({ ...test, name: `${folder}/${test.name}` }));
}

/** The older ROMs keep the number that they show in zero page. It is 1 when they have passed. */
function byResultAt(address: string, system = "nes") {
  return (test: RomTest) => ({ ...test, system, frame: 400, expect_expr: `b@${address}==1` });
}

/** An expression that is true when the first nametable has some digits at an address. */
function shows(digits: string, address: number) {
  const digitAt = (digit: string, index: number) => `ppu:videoram.b@${(address + index).toString(16)}==3${digit}`;
  return [...digits].map(digitAt).join("&&");
}

/** Boards that switch no program are a subset of mapper 66, and the test names them so. */
function byBoardReport(test: RomTest) {
  const mapper = /^M(\d+)/.exec(test.name)[1].replace(/^[03]$/, "66");
  return { ...test, frame: 900, expect_expr: `${shows(mapper.padStart(3, "0"), 0x2082)}&&${shows("0000", 0x2118)}` };
}

export const suites: Suite[] = [
  romSuite({
    name: "nes blargg",
    about: "Instructions, interrupts, reset, the PPU, the APU, DMA and the MMC3, by the status at $6000",
    needs: [...SINGLES, ...WHOLE],
    // That one is for the MMC3A, which its header does not ask for.
    tests: () => [...SINGLES, ...WHOLE].flatMap(romsIn).filter(({ name }) => !name.endsWith("MMC3_alt")),
  }),
  romSuite({
    name: "nes on-screen",
    about: "Sprite zero hit, sprite overflow, branch and NMI timing and the frame counter, by result code",
    needs: [...ON_SCREEN, OLD_APU],
    tests: () => [...ON_SCREEN.flatMap(romsIn).map(byResultAt("f8")), ...romsIn(OLD_APU).map(byResultAt("f0"))],
  }),
  romSuite({
    name: "nespal apu",
    about: "The PAL frame counter, by result code",
    needs: [PAL_APU],
    tests: () => romsIn(PAL_APU).map(byResultAt("f8", "nespal")),
  }),
  romSuite({
    name: "nes mappers",
    about: "Holy Diver Batman on each supported board, by the mapper number and the code 0000 on screen",
    needs: [BOARDS],
    tests: () => romsUnder(BOARDS, "M{0,1,2,3,4,7,9,10,28,34,66,69}_*.nes").map(byBoardReport),
  }),
];
