/** A process that runs the tests it is sent, one at a time. */
import { messageOf, UserError } from "../../common/errors.ts";
import type { Options } from "../../host/options.ts";
import { divertOutput } from "../../host/report.ts";
import type { Session } from "../../host/session/session.ts";
import { Judge } from "../../testing/judge.ts";
import { bareResult, type TestResult } from "../../testing/result.ts";
import { Transcript } from "../../testing/transcript.ts";
import { launch, runHeadless } from "../launch.ts";
import { optionsOf, planOf, type TestCase } from "./test-case.ts";

/** A result, or a sign that frames are still being made. */
export type WorkerMessage = TestResult | "alive";

const HEARTBEAT_MS = 50;
const MOST_WARNINGS = 50;
const STDOUT = 1;
const STDERR = 2;
const ISOLATED = Object.entries({ nvram_directory: "", nvram_save: false, cfg_directory: "", readconfig: false });

function send(message: WorkerMessage): void {
  process.send?.(message);
}

function beat(session: Session): void {
  let last = performance.now();
  session.afterFrame.on(() => {
    if (performance.now() - last < HEARTBEAT_MS) return;
    last = performance.now();
    send("alive");
  });
}

/** A test neither sees nor changes what playing has left behind, unless it asks to. */
function isolate(options: Options): void {
  runHeadless(options);
  options.set("seconds_to_run", 0);
  for (const [name, value] of ISOLATED) if (!options.given(name)) options.set(name, value);
  if (!options.given("nvram_save")) options.set("nvram_save", false);
}

async function runTest(test: TestCase): Promise<TestResult> {
  const started = performance.now();
  const transcript = new Transcript();
  const result = bareResult(test, { status: "error", reason: "the run ended early" });
  divertOutput((data, descriptor) => {
    if (descriptor > STDERR) return false;
    if (descriptor === STDOUT) for (const byte of data) transcript.add(byte);
    else if (result.warnings.length < MOST_WARNINGS) {
      result.warnings.push(
        Buffer.from(data)
          .toString()
          .replace(/^vblank: /, "")
          .trimEnd(),
      );
    }
    return true;
  });
  try {
    const options = optionsOf(test);
    const judge = new Judge(planOf(test, options), transcript);
    isolate(options);
    if (options.text("script")) options.set("autoboot_script", options.text("script"));
    const operands = [...new Set([options.text("system"), test.rom].filter(Boolean))];
    await launch({ operands, options }, { attachments: [judge, { attach: beat }] });
    Object.assign(result, judge.finding);
  } catch (error) {
    result.reason = error instanceof UserError ? error.message : `internal error: ${messageOf(error)}`;
  }
  divertOutput(undefined);
  return { ...result, output: transcript.text, seconds: Math.round(performance.now() - started) / 1000 };
}

/** Serves the process that started this one, until that goes. */
export function serveTests(): Promise<number> {
  process.on("message", async (test: TestCase) => send(await runTest(test)));
  return new Promise((resolve) => process.on("disconnect", () => resolve(0)));
}
