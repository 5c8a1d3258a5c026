/** Watches one session, decides when its test is over, and says how it went. */
import { hex } from "../common/text.ts";
import type { Session } from "../host/session/session.ts";
import { type Press, playPresses } from "./presses.ts";
import type { TestResult, Verdict } from "./result.ts";
import type { Transcript } from "./transcript.ts";
import { expectAudio, hashAudio } from "./verdicts/audio.ts";
import { type Expectation, expectExpression, expectText } from "./verdicts/expectation.ts";
import { expectPicture, type PicturePlan } from "./verdicts/picture.ts";
import { watchPort } from "./verdicts/ports.ts";
import { memoryProtocol, type Protocol, registerProtocol, textProtocol, verdictOfText } from "./verdicts/protocols.ts";

/** What a test asks of a run. */
export interface Plan {
  /** When the run ends at the latest. */
  limit: { frames: number } | { seconds: number };
  /** The expectations are judged at the limit, rather than as soon as they are all met. */
  atLimit: boolean;
  presses: readonly Press[];
  /** Whether to listen for the customary verdicts. */
  protocols: boolean;
  /** A script will give the verdict, by ending the session. */
  scripted: boolean;
  printPort?: string;
  exitPort?: string;
  picture?: PicturePlan;
  audio?: { wanted: string; update: boolean };
  expression?: string;
  text?: string;
}

/** The part of a result that the judge knows. */
export type Finding = Pick<
  TestResult,
  "system" | "status" | "reason" | "files" | "frames" | "emulatedSeconds" | "audio"
>;

/** An attachment for the session. */
export class Judge {
  /** Set when the session has ended. */
  finding: Finding | undefined;
  private frames = 0;
  /** What the program or the script has said. */
  private verdict: Verdict | undefined;
  private hasExited = false;
  /** Whether it was the judge that ended the session. */
  private isOver = false;
  private protocols: Protocol[] = [];
  private expectations: Expectation[] = [];
  private audioHash: (() => string) | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly transcript: Transcript,
  ) {}

  /** Whether the test cannot pass until the program or a script says that it has ended. */
  private get awaitsExit(): boolean {
    return this.plan.scripted || this.plan.exitPort !== undefined;
  }

  /** Is called again if a script replaces the machine. */
  async attach(session: Session): Promise<void> {
    const { plan, transcript } = this;
    const { machine } = session;
    const { limit } = plan;
    const lastFrame = "frames" in limit ? limit.frames : Math.round(limit.seconds * machine.screen.refreshRate);
    playPresses(session, plan.presses);
    this.listen(session);
    this.audioHash = plan.audio || plan.atLimit ? hashAudio(session) : undefined;
    this.expectations = [
      plan.picture && (await expectPicture(machine.screen, plan.picture)),
      plan.audio && this.audioHash && expectAudio(this.audioHash, plan.audio),
      plan.expression === undefined ? undefined : expectExpression(machine, plan.expression),
      plan.text === undefined ? undefined : expectText(transcript, plan.text),
    ].filter((expectation) => expectation !== undefined);

    session.afterFrame.on(() => {
      for (const protocol of this.protocols) this.hear(protocol());
      if (++this.frames < lastFrame && !this.isDecided()) return;
      this.isOver = session.status === undefined;
      session.exit();
    });
    session.onExit(() => {
      if (session.status !== undefined && !session.successor) this.finding = this.conclude(session);
    });
  }

  private listen(session: Session): void {
    const { plan, transcript } = this;
    const { machine } = session;
    const print = (byte: number): void => transcript.add(byte);
    const exit = (code: number): void => {
      this.hear({ passed: code === 0, reason: `it exited with code ${code}` }, { exits: true });
    };
    if (plan.printPort === undefined) machine.diagnostics.printed.on(print);
    else watchPort(machine, { port: plan.printPort, onByte: print });
    if (plan.exitPort !== undefined) watchPort(machine, { port: plan.exitPort, onByte: exit });
    this.protocols = plan.protocols ? [memoryProtocol(session, transcript), registerProtocol(session, transcript)] : [];
    if (plan.protocols && !this.awaitsExit) this.protocols.push(textProtocol(transcript));
  }

  /** A failure stands, and so does whatever was said on exiting. */
  private hear(verdict: Verdict | undefined, { exits = false } = {}): void {
    if (!verdict || this.hasExited || this.verdict?.passed === false) return;
    if (exits || !verdict.passed || (!this.verdict && !this.awaitsExit)) this.verdict = verdict;
    this.hasExited = exits;
  }

  private isDecided(): boolean {
    const { expectations, verdict } = this;
    if (this.hasExited || verdict?.passed === false) return true;
    if (expectations.length === 0) return verdict !== undefined;
    return !this.plan.atLimit && !this.awaitsExit && expectations.every((expectation) => expectation.holds());
  }

  private conclude({ machine, status }: Session): Finding {
    const { plan, frames, awaitsExit } = this;
    if (!this.isOver && (plan.scripted || status !== 0)) {
      this.hear({ passed: status === 0, reason: `the script ended with status ${status}` }, { exits: true });
    }
    if (plan.protocols && !awaitsExit) this.hear(verdictOfText(this.transcript.text));
    const emulatedSeconds = Number((frames / machine.screen.refreshRate).toFixed(3));
    const facts = { system: machine.system.name, frames, emulatedSeconds, audio: this.audioHash?.() };
    if (!this.verdict && (awaitsExit || this.expectations.length === 0)) {
      const [{ pc, program }] = machine.processors;
      const place = `the processor is at $${hex(pc, Math.ceil(program.addressBits / 4))}`;
      const reason = `no verdict after ${frames} frames (${emulatedSeconds.toFixed(1)} emulated seconds); ${place}`;
      return { ...facts, status: "timeout", reason, files: [] };
    }
    // What a failed program leaves on the screen is never accepted as the reference.
    const isSpoilt = this.verdict?.passed === false && (plan.picture?.update || plan.audio?.update);
    const conclusions = isSpoilt ? [] : this.expectations.map((expectation) => expectation.conclude());
    const verdicts = this.verdict ? [this.verdict, ...conclusions] : conclusions;
    const passed = verdicts.every((verdict) => verdict.passed);
    const reasons = verdicts.filter((verdict) => verdict.passed === passed).map(({ reason }) => reason);
    const files = conclusions.flatMap((conclusion) => conclusion.files ?? []);
    return { ...facts, status: passed ? "passed" : "failed", reason: reasons.join("; "), files };
  }
}
