// Starts vblank with its GDB stub on a free port.
import { VBLANK } from "../support/executable.ts";

/** Declare it with `await using`, so that the stub is ended whatever the test does. */
export async function startStub(file: string, cwd: string) {
  const args = ["debug", file, "-debugger", "gdbstub", "-debugger_port", "0", "-sound", "none", "-nothrottle"];
  const process = Bun.spawn([VBLANK, ...args], { cwd, stdout: "ignore", stderr: "pipe" });
  const reader = process.stderr.getReader();
  let port = 0;
  for (let said = ""; !port; port = Number(/listening on port (\d+) /.exec(said)?.[1])) {
    const { done, value } = await reader.read();
    if (done) throw new Error(`the stub did not start: ${said}`);
    said += Buffer.from(value);
  }
  return {
    port,
    process,
    async [Symbol.asyncDispose]() {
      process.kill("SIGKILL");
      await process.exited;
    },
  };
}
