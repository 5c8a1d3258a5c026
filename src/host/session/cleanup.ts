/** Work that must be done however a run ends: flushing files, giving the terminal back. */
import { messageOf } from "../../common/errors.ts";
import { warn } from "../report.ts";

/** One such piece of work. If the process is being torn down, only what it does before its first `await` happens. */
export type CleanupTask = () => unknown;

/** Tasks that run once, the last added first. One that fails does not keep the others from running. */
export class Cleanup {
  private readonly tasks: CleanupTask[] = [];
  private readonly runAtProcessExit = (): void => {
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) {
      try {
        task();
      } catch (error) {
        warn(messageOf(error));
      }
    }
  };

  add(task: CleanupTask): void {
    // Ahead of the listener that discards unfinished files.
    if (this.tasks.length === 0) process.prependListener("exit", this.runAtProcessExit);
    this.tasks.push(task);
  }

  /** Runs every task, then throws the first failure. Later ones are warnings. */
  async run(): Promise<void> {
    const failures: unknown[] = [];
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) {
      try {
        await task();
      } catch (error) {
        failures.push(error);
      }
    }
    process.off("exit", this.runAtProcessExit);
    for (const error of failures.slice(1)) warn(messageOf(error));
    if (failures.length > 0) throw failures[0];
  }
}
