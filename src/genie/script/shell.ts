/** Shell commands that scripts run. */

/** Runs a command and gives its status as C's `system` does, which is 0 for success. `input` is a Lua string. */
export function execute(command: string, input?: string): number {
  const stdin = input === undefined ? "inherit" : Buffer.from(input, "latin1");
  const { exitCode } = Bun.spawnSync(["sh", "-c", command], { stdin, stdout: "inherit", stderr: "inherit" });
  return (exitCode ?? 1) << 8;
}

/** What a command prints, as a Lua string. */
export function outputOf(command: string): string {
  return Bun.spawnSync(["sh", "-c", command], { stderr: "inherit" }).stdout.toString("latin1");
}
