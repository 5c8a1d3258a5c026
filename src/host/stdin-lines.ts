/** Commands that come on stdin, for the debugger and the Lua console. */
import { UserError } from "../common/errors.ts";
import { decodeText } from "../common/text.ts";

const NEWLINE = 0x0a;
const LONGEST_PIECE = 16 << 20;
/** A stdin that stays silent for this long is not waited for. */
export const SILENCE_MS = 1000;

/** UTF-16, which has zero bytes, cannot be cut at a byte and so comes all at once. */
async function* readLines(): AsyncGenerator<string, undefined> {
  let pending = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    pending = Buffer.concat([pending, chunk]);
    if (pending.length > LONGEST_PIECE) throw new UserError("stdin does not hold commands: its lines are too long");
    const end = pending.includes(0) ? 0 : pending.lastIndexOf(NEWLINE) + 1;
    if (end > 0) yield decodeText(pending.subarray(0, end)).text;
    pending = pending.subarray(end);
  }
  if (pending.length > 0) yield decodeText(pending).text;
}

/** There is one stdin, however many sessions read it. */
let stdin: ReturnType<typeof readLines> | undefined;

/** Whole lines as they arrive, or `undefined` at the end. */
export async function nextLines(): Promise<string | undefined> {
  stdin ??= readLines();
  return (await stdin.next()).value;
}
