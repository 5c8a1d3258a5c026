/** The options of `vblank test`. Those of a single test are also the keys of a manifest. */
import { JSON_OPTION, type OptionGroup } from "../options/group.ts";
import { MACHINE_OPTIONS } from "../options/table.ts";

/** What can differ from test to test. */
export const CASE_OPTIONS: OptionGroup = {
  title: "Each test",
  gnu: true,
  options: [
    { name: "system", default: "", summary: "run on this system, rather than the one the file is recognised as" },
    {
      name: "timeout",
      default: 120,
      value: "S",
      range: [0.01, 1e7],
      fraction: true,
      summary: "the limit, in emulated seconds",
    },
    { name: "frame", aliases: ["frames"], default: 0, range: [1, 1e9], summary: "stop and judge at this frame" },
    {
      name: "seconds",
      default: 0,
      value: "S",
      range: [0.01, 1e7],
      fraction: true,
      summary: "the same in emulated seconds",
    },
    { name: "input", default: "", value: "LIST", summary: 'buttons by frame: "60:Start, 90-150:Right+A"' },
    {
      name: "expect",
      default: "",
      value: "FILE",
      summary: "a picture to match; {path} and {name} stand for the ROM's",
    },
    { name: "ignore_palette", default: false, summary: "let the picture have other colours, one for one" },
    { name: "expect_audio", default: "", value: "HASH", summary: "the SHA-256 of the sound, or a file that holds it" },
    { name: "expect_expr", default: "", value: "EXPR", summary: "a debugger expression that must be true: b@c000==2a" },
    { name: "expect_text", default: "", value: "TEXT", summary: "text that the program must print" },
    { name: "script", default: "", value: "FILE", summary: "a Lua script that gives the verdict: os.exit(0) passes" },
    {
      name: "print_port",
      default: "",
      value: "ADDR",
      summary: "take bytes written here as text: ff7f, io:fd or a label",
    },
    { name: "exit_port", default: "", value: "ADDR", summary: "a byte written here ends the test, and 0 passes" },
    { name: "protocols", default: true, summary: "listen for blargg's, Mooneye's and console verdicts" },
    { name: "update", default: false, summary: "accept the picture and the sound as the expected ones" },
    {
      name: "output",
      aliases: ["o"],
      default: "",
      value: "DIR",
      summary: "put the pictures of a miss here, not beside the expected one",
    },
    {
      name: "watchdog",
      default: 30,
      value: "S",
      range: [0.1, 1e6],
      fraction: true,
      summary: "real seconds that one frame may take",
    },
  ],
};

/** What concerns the run as a whole. */
export const RUN_OPTIONS: OptionGroup = {
  title: "The run",
  gnu: true,
  options: [
    {
      name: "jobs",
      aliases: ["j"],
      default: 0,
      range: [0, 256],
      summary: "tests at a time; one for each core unless given",
    },
    { name: "shard", default: "", value: "I/N", summary: "run only every Nth test, starting with the Ith" },
    { name: "filter", default: "", value: "TEXT", summary: "run only the tests whose names contain this" },
    { name: "show_output", default: false, summary: "show all that each program printed, even if it passed" },
    JSON_OPTION,
    { name: "junit", default: "", value: "FILE", summary: "also write JUnit XML; - for stdout" },
  ],
};

/** Everything that one test's process understands. */
export const TEST_OPTIONS: readonly OptionGroup[] = [CASE_OPTIONS, ...MACHINE_OPTIONS];
