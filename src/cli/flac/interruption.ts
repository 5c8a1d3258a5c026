import { isatty } from "node:tty";

/** Lets the event loop run, which is when signals are heard. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Removes unfinished files when a signal comes, and then lets the signal end the process, so that a shell loop stops. */
export class Interruption implements AsyncDisposable {
  private readonly unfinished: Disposable[] = [];
  /** Off a terminal a hang-up is left alone, since `nohup` has set it to be ignored. */
  private readonly signals: NodeJS.Signals[] = ["SIGINT", "SIGTERM", ...(isatty(2) ? (["SIGHUP"] as const) : [])];

  guard(file: Disposable): void {
    if (this.unfinished.push(file) === 1) for (const signal of this.signals) process.on(signal, this.die);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await breathe();
    this.stopListening();
  }

  private stopListening(): void {
    for (const signal of this.signals) process.off(signal, this.die);
  }

  private readonly die = (signal: NodeJS.Signals): void => {
    for (const file of this.unfinished) file[Symbol.dispose]();
    this.stopListening();
    process.kill(process.pid, signal);
  };
}
