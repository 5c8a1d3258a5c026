/** `-playback`: feeds a machine from a recording, and then gives it back to the player. */
import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { explaining, UserError } from "../../common/errors.ts";
import type { InputPort } from "../../emu/inputs.ts";
import type { Machine } from "../../emu/machine.ts";
import { readBytes } from "../read-file.ts";
import type { Session } from "../session/session.ts";
import { type Change, type Jump, parseRecording, type Recording } from "./format.ts";

function checkFit({ system, media, changes }: Recording, machine: Machine): void {
  if (system !== machine.system.name) throw new UserError(`the recording is for ${system}, not ${machine.system.name}`);
  if (media !== machine.mediaHash) {
    throw new UserError(`the recording is for other media (SHA-1 ${media}, not ${machine.mediaHash})`);
  }
  const unknown = [...changes.keys()].find((tag) => !machine.inputs.ports.has(tag));
  if (unknown) throw new UserError(`the recording uses the port ${unknown}, which this machine lacks`);
}

/** The last change at or before a frame. */
function changeAt(changes: readonly Change[], frame: number): Change | undefined {
  let low = 0;
  for (let high = changes.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (changes[middle].frame <= frame) low = middle + 1;
    else high = middle;
  }
  return changes[low - 1];
}

/** The place in a recording follows the machine's frame count, so rewinding and reverse execution keep in step. */
class Player {
  private nextJump = 0;
  /** The frame of the latest jump, and the machine's frame count after it. */
  private anchor: { frame: number; count: number };

  constructor(
    private readonly machine: Machine,
    private readonly recording: Recording,
  ) {
    this.anchor = { frame: 0, count: machine.screen.frame };
  }

  /** Whether the recording has run out, or the machine was taken back to before the latest jump. */
  get finished(): boolean {
    return this.frame >= this.recording.length || this.frame < this.anchor.frame;
  }

  valueOf(port: InputPort): number {
    return changeAt(this.recording.changes.get(port.tag) ?? [], this.frame)?.value ?? port.live;
  }

  /** Makes the resets and loads that are due. */
  catchUp(): void {
    const { jumps } = this.recording;
    while (jumps[this.nextJump]?.frame <= this.frame) {
      const jump = jumps[this.nextJump++];
      explaining(`at frame ${jump.frame}`, () => this.make(jump));
      this.anchor = { frame: jump.frame, count: this.machine.screen.frame };
    }
  }

  private get frame(): number {
    return this.anchor.frame + this.machine.screen.frame - this.anchor.count;
  }

  private make(jump: Jump): void {
    const { machine } = this;
    if (jump.kind !== "reset") {
      if (jump.kind === "state") machine.loadState(jump.bytes);
      else machine.battery?.load(jump.bytes);
    } else if (jump.hard) machine.hardReset();
    else machine.softReset();
  }
}

/** Plays a file from `-input_directory`, or else from where its name says. One for other media is refused. */
export function attach(session: Session): void {
  const { machine, options } = session;
  const name = options.text("playback");
  const filed = isAbsolute(name) ? name : join(options.text("input_directory"), name);
  const path = existsSync(filed) || !existsSync(name) ? filed : name;
  const bytes = readBytes(path);
  const context = `cannot play ${path}`;
  const player = explaining(context, () => {
    const recording = parseRecording(bytes);
    checkFit(recording, machine);
    return new Player(machine, recording);
  });

  const catchUp = (): void => explaining(context, () => player.catchUp());
  catchUp();
  machine.inputs.source = (port) => player.valueOf(port);
  const subscriptions = [session.beforeRun.on(catchUp), session.afterFrame.on(stopIfFinished)];

  function stopIfFinished(): void {
    if (!player.finished) return;
    for (const unsubscribe of subscriptions) unsubscribe();
    machine.inputs.source = undefined;
    session.say("Playback ended");
    if (options.flag("exit_after_playback")) session.exit();
  }
}
