/** Plays a session's sound through a program of the host's. The machine keeps time by the clock, with or without it. */
import type { Subprocess } from "bun";
import { messageOf } from "../../common/errors.ts";
import { notice } from "../report.ts";
import type { Session } from "../session/session.ts";
import { Feed } from "./feed.ts";
import { installedPlayers, type Player } from "./players.ts";
import { SamplePipe } from "./sample-pipe.ts";

/** Kept for the process, so that changing the media does not bring the notice again. */
let hopeless = false;

function giveUp(reason: string): void {
  hopeless = true;
  notice(`vblank: no sound: ${reason}`);
}

/** The first of some players that keeps running. One with no device to play on ends at once. */
class Output {
  private readonly untried: Player[];
  private pipe: SamplePipe | undefined = undefined;
  private process: Subprocess | undefined = undefined;

  constructor(
    choice: string,
    private readonly rate: number,
  ) {
    this.untried = installedPlayers(choice, rate);
    if (this.untried.length > 0) this.tryNext();
    else giveUp(choice === "auto" ? "install pw-cat, pacat, aplay, ffplay or sox" : `${choice} is not installed`);
  }

  write(samples: Int16Array): void {
    this.pipe?.write(samples);
  }

  close(): void {
    this.process?.kill("SIGKILL");
    this.pipe?.close();
    this.process = this.pipe = undefined;
  }

  private tryNext(): void {
    this.close();
    const player = this.untried.shift();
    if (!player) {
      giveUp("no audio device could be opened");
      return;
    }
    try {
      this.pipe = new SamplePipe(this.rate);
      // Detached, so that Ctrl-C does not reach it. If vblank is killed, it ends with its input.
      const process = Bun.spawn(player.command, { stdio: [this.pipe.outlet, "ignore", "ignore"], detached: true });
      this.process = process;
      process.exited.then(() => this.process === process && this.tryNext());
    } catch (error) {
      this.close();
      giveUp(`cannot start ${player.command[0]}: ${messageOf(error)}`);
    }
  }
}

/** A machine that runs flat out is silent, so a run with `-nothrottle` starts no player. */
export function attach(session: Session): void {
  const { machine, pace } = session;
  const feed = new Feed(machine.sampleRate);
  let output: Output | undefined;
  session.afterFrame.on(() => {
    if (pace.flatOut || hopeless) return;
    output ??= new Output(session.options.text("sound"), machine.sampleRate);
    const { gain } = session;
    const samples = gain === 1 ? machine.samples : machine.samples.map((sample) => sample * gain);
    output.write(feed.next(samples, { now: performance.now(), speed: pace.speed }));
  });
  session.onExit(() => output?.close());
}
