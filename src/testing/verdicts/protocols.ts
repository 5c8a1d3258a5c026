/** The customary ways in which test ROMs give their verdict. A board's `diagnostics` say which it can use. */
import type { Session } from "../../host/session/session.ts";
import type { Verdict } from "../result.ts";
import type { Transcript } from "../transcript.ts";

/** Is asked at the end of every frame, and gives the program's verdict once there is one. */
export type Protocol = () => Verdict | undefined;

const BLARGG_SIGNATURE = [0xde, 0xb0, 0x61];
const BLARGG_TEXT = 4;
const BLARGG_LONGEST_TEXT = 0x1ffc;
const RUNNING = 0x80;
const WANTS_RESET = 0x81;
/** The programs want at least a tenth of a second before the button is pressed. */
const RESET_DELAY_FRAMES = 10;

/** blargg's: a status byte, a signature and a text in cartridge RAM. */
export function memoryProtocol(session: Session, transcript: Transcript): Protocol {
  const { processors, diagnostics } = session.machine;
  const start = diagnostics.statusAddress;
  if (start === undefined) return () => undefined;
  const peek = (offset: number): number => processors[0].program.peek(start + offset);
  const isSigned = (): boolean => BLARGG_SIGNATURE.every((byte, index) => peek(1 + index) === byte);
  let status = RUNNING;
  let framesAtStatus = 0;
  session.onExit(() => {
    // Some programs send the same text through the link port too.
    if (transcript.count > 0 || !isSigned()) return;
    for (let i = 0; i < BLARGG_LONGEST_TEXT && peek(BLARGG_TEXT + i) !== 0; i++) transcript.add(peek(BLARGG_TEXT + i));
  });
  return () => {
    if (!isSigned()) return undefined;
    framesAtStatus = peek(0) === status ? framesAtStatus + 1 : 0;
    status = peek(0);
    if (status === WANTS_RESET && framesAtStatus === RESET_DELAY_FRAMES) session.reset("soft");
    if (status >= RUNNING || framesAtStatus === 0) return undefined;
    return { passed: status === 0, reason: `blargg's result code is ${status}` };
  };
}

const MOONEYE_REGISTERS = ["B", "C", "D", "E", "H", "L"];
const MOONEYE_PASS = [3, 5, 8, 13, 21, 34];
const MOONEYE_FAILURE = 0x42;

/** Mooneye's: six Fibonacci numbers, or $42 six times, in the registers at a breakpoint instruction or as all the text. */
export function registerProtocol({ machine }: Session, transcript: Transcript): Protocol {
  const { registers } = machine.processors[0];
  const signature = MOONEYE_REGISTERS.map((wanted) => registers.find(({ name }) => name === wanted));
  let verdict: Verdict | undefined;
  const read = (values: readonly (number | undefined)[]): boolean => {
    const passed = values.every((value, index) => value === MOONEYE_PASS[index]);
    if (!passed && values.some((value) => value !== MOONEYE_FAILURE)) return false;
    verdict ??= { passed, reason: `Mooneye's signature says it ${passed ? "passed" : "failed"}` };
    return true;
  };
  machine.diagnostics.marked.on(() => read(signature.map((register) => register?.get())));
  return () => {
    if (transcript.count === MOONEYE_PASS.length && read(transcript.bytes)) {
      transcript.clear();
    }
    return verdict;
  };
}

const LAST_WORD =
  /^ *(?:(?:passed(?: all tests)?|all tests passed|tests? (?:complete|passed))[.!]? *|((?:tests? )?failed\b.*))$/im;
const COMPLAINT = /^.*\b(?:ERROR|FAIL(?:ED)?|CRC\b.{1,24}\bexpected)\b.*$/m;
/** A verdict is often followed by its details, so the text is read when it has paused, or else now and then. */
const PAUSE_FRAMES = 10;
const LONGEST_WAIT_FRAMES = 300;

/** The verdict in a program's text: a last line such as "Passed" or "Tests complete", with no complaint anywhere. */
export function verdictOfText(text: string): Verdict | undefined {
  const [line, failure] = LAST_WORD.exec(text) ?? [];
  if (line === undefined) return undefined;
  const complaint = failure ?? COMPLAINT.exec(text)?.[0];
  return { passed: complaint === undefined, reason: `it printed "${(complaint ?? line).trim().slice(0, 100)}"` };
}

/** blargg's serial output and the SDSC console. */
export function textProtocol(transcript: Transcript): Protocol {
  let seen = 0;
  let quietFrames = 0;
  let unreadFrames = 0;
  return () => {
    quietFrames = transcript.count === seen ? quietFrames + 1 : 0;
    seen = transcript.count;
    if (quietFrames > PAUSE_FRAMES || (quietFrames < PAUSE_FRAMES && ++unreadFrames < LONGEST_WAIT_FRAMES)) return;
    unreadFrames = 0;
    return verdictOfText(transcript.text);
  };
}
