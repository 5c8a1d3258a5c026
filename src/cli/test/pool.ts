/** Runs tests in other processes, so that they use every core and one that hangs or crashes takes no other with it. */
import type { Subprocess } from "bun";
import { selfCommand } from "../../host/self.ts";
import { bareResult, type TestResult } from "../../testing/result.ts";
import { optionsOf, type TestCase } from "./test-case.ts";
import type { WorkerMessage } from "./worker.ts";

/** The word after `test` that makes a process a worker. */
export const WORKER_WORD = "--worker-process";
/** Starting a process and loading a picture can be slow on a busy machine, whatever the watchdog allows a frame. */
const START_UP_MS = 3000;

class WorkerProcess {
  private child: Subprocess | undefined;
  private onMessage: (message: WorkerMessage) => void = () => {};

  run(test: TestCase): Promise<TestResult> {
    const patience = optionsOf(test).number("watchdog");
    const started = performance.now();
    this.child ??= Bun.spawn([...selfCommand(), "test", WORKER_WORD], {
      stdio: [test.rom === "-" ? "inherit" : "ignore", "ignore", "inherit"],
      ipc: (message: WorkerMessage) => this.onMessage(message),
    });
    const { child } = this;
    return new Promise((resolve) => {
      let watchdog: ReturnType<typeof setTimeout> | undefined;
      const finish = (result: TestResult): void => {
        clearTimeout(watchdog);
        watchdog = undefined;
        this.onMessage = () => {};
        resolve(result);
      };
      const abandon = (problem: Pick<TestResult, "status" | "reason">): void => {
        if (watchdog === undefined) return;
        this.stop();
        finish({ ...bareResult(test, problem), seconds: Math.round(performance.now() - started) / 1000 });
      };
      const wait = (milliseconds: number): void => {
        clearTimeout(watchdog);
        const reason = `it hung: no frame came in ${patience} s of real time`;
        watchdog = setTimeout(() => abandon({ status: "timeout", reason }), milliseconds);
      };
      this.onMessage = (message) => (message === "alive" ? wait(1000 * patience) : finish(message));
      child.exited.then((code) =>
        abandon({ status: "error", reason: `its process ended (${child.signalCode ?? code})` }),
      );
      wait(1000 * patience + START_UP_MS);
      child.send(test);
    });
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }
}

/** The results, in the order of the tests. `onResult` hears of each as it comes. */
export async function runTests(
  tests: readonly TestCase[],
  { jobs, onResult }: { jobs: number; onResult: (result: TestResult, index: number) => void },
): Promise<TestResult[]> {
  const results: TestResult[] = [];
  const workers = Array.from({ length: Math.min(jobs, tests.length) }, () => new WorkerProcess());
  process.on("exit", () => {
    for (const worker of workers) worker.stop();
  });
  const queue = tests.entries();
  const work = async (worker: WorkerProcess): Promise<void> => {
    for (const [index, test] of queue) {
      // Stdin is handed to a process as it starts.
      if (test.rom === "-") worker.stop();
      results[index] = await worker.run(test);
      onResult(results[index], index);
    }
    worker.stop();
  };
  await Promise.all(workers.map(work));
  return results;
}
