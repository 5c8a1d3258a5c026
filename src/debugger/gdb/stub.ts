/** Answers one GDB client's packets, for the main CPU. */
import { UserError } from "../../common/errors.ts";
import type { Debugger } from "../debugger.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import { step } from "../engine/goals.ts";
import type { Watchpoint } from "../engine/points.ts";
import { patch, spaceStore } from "../memory.ts";
import { PACKET_SIZE } from "./packets.ts";
import { Target } from "./target.ts";

const OK = "OK";
const FAILED = "E01";
const UNSUPPORTED = "";
const FEATURES = `PacketSize=${PACKET_SIZE.toString(16)};qXfer:features:read+;QStartNoAckMode+;swbreak+;hwbreak+;ReverseStep+;ReverseContinue+;vContSupported+`;
const WATCH_TYPES: Readonly<Record<string, Watchpoint["type"]>> = { 2: "w", 3: "r", 4: "rw" };
const WATCH_REASONS = { w: "watch", r: "rwatch", rw: "awatch" } as const;

/** Gives the reply, or nothing if that is to come when the machine stops. */
type Handler = (...fields: string[]) => string | undefined;

const number = (digits: string): number => Number.parseInt(digits.slice(-8), 16);
const toHex = (bytes: Uint8Array | string): string => Buffer.from(bytes).toString("hex");

/** The stub's end of a connection. */
export interface Link {
  send(payload: string): void;
  close(): void;
}

/** One connection. */
export class Stub {
  private readonly cpu: CpuDebugger;
  private target: Target;
  /** What removes each of the client's points, by the text of its request. */
  private readonly points = new Map<string, () => void>();
  private readonly unsubscribe: () => void;
  /** Whether the client waits to hear of a stop. */
  private awaited = false;
  private interrupted = false;

  private readonly handlers: readonly [RegExp, Handler][] = [
    [/^\?$/, () => this.whenStopped()],
    [/^qSupported(.*)/, (offered) => this.greet(offered)],
    [
      /^qXfer:features:read:target\.xml:([\da-fA-F]+),([\da-fA-F]+)$/,
      (at, length) => this.describe(number(at), number(length)),
    ],
    [/^qRcmd,([\da-fA-F]*)$/, (line) => this.monitor(Buffer.from(line, "hex").toString())],
    [/^qAttached/, () => "1"],
    [/^qC$/, () => "QC1"],
    [/^qfThreadInfo$/, () => "m1"],
    [/^qsThreadInfo$/, () => "l"],
    [/^(?:H|T|QStartNoAckMode$)/, () => OK],
    [/^g$/, () => this.target.sizes.map((_, index) => toHex(this.target.read(index))).join("")],
    [/^G([\da-fA-F]*)$/, (digits) => this.writeRegisters(Buffer.from(digits, "hex"))],
    [
      /^p([\da-fA-F]+)$/,
      (index) => (number(index) in this.target.sizes ? toHex(this.target.read(number(index))) : FAILED),
    ],
    [
      /^P([\da-fA-F]+)=([\da-fA-F]+)$/,
      (index, digits) => this.writeRegister(number(index), Buffer.from(digits, "hex")),
    ],
    [/^m([\da-fA-F]+),([\da-fA-F]+)$/, (address, length) => this.readMemory(number(address), number(length))],
    [
      /^M([\da-fA-F]+),([\da-fA-F]+):([\da-fA-F]*)$/,
      (address, length, data) => this.writeMemory([address, length], Buffer.from(data, "hex")),
    ],
    [
      /^X([\da-fA-F]+),([\da-fA-F]+):(.*)$/s,
      (address, length, data) => this.writeMemory([address, length], Buffer.from(data, "latin1")),
    ],
    [/^Z([0-4]),([\da-fA-F]+),([\da-fA-F]+)/, (...request) => this.insert(request)],
    [/^z([0-4]),([\da-fA-F]+),([\da-fA-F]+)/, (...request) => this.remove(request.join())],
    [/^vCont\?$/, () => "vCont;c;C;s;S"],
    [/^(?:vCont;)?([cs])([\da-fA-F]*)(?:[:;]|$)/, (how, address) => this.run(how, address)],
    [/^(?:vCont;)?([CS])/, (how) => this.run(how.toLowerCase(), "")],
    [/^b([cs])$/, (how) => this.runBackwards(how)],
    [/^D/, () => this.detach()],
    [/^(?:k$|vKill)/, () => this.kill()],
  ];

  constructor(
    private readonly host: Debugger,
    private readonly link: Link,
  ) {
    const { engine } = host;
    [this.cpu] = engine.cpus;
    for (const cpu of engine.cpus) cpu.ignored = cpu !== this.cpu;
    this.target = new Target(this.cpu.processor, { asX86: false });
    this.unsubscribe = host.idle.on(() => this.reportStop());
    engine.breakIn();
  }

  receive(payload: string): void {
    let reply: string | undefined = /^[mMXpPGzZ]/.test(payload) ? FAILED : UNSUPPORTED;
    try {
      const [pattern, handle] = this.handlers.find(([each]) => each.test(payload)) ?? [];
      if (handle) reply = handle(...(pattern?.exec(payload)?.slice(1) ?? []));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      reply = FAILED;
    }
    if (reply !== undefined) this.link.send(reply);
  }

  interrupt(): void {
    this.interrupted = this.host.engine.state !== "stopped";
    this.host.engine.breakIn();
  }

  /** The client has gone: its points go too, and the machine runs free. */
  close(): void {
    this.unsubscribe();
    for (const remove of this.points.values()) remove();
    this.host.engine.resume();
  }

  /** Tells a waiting client that the run is over. */
  exited(status: number): void {
    if (this.awaited) this.link.send(`W${toHex(Uint8Array.of(status))}`);
  }

  private greet(offered: string): string {
    this.target = new Target(this.cpu.processor, { asX86: /xmlRegisters=[^;]*i386/.test(offered) });
    return FEATURES;
  }

  private describe(at: number, length: number): string {
    const { description } = this.target;
    return (at + length < description.length ? "m" : "l") + description.slice(at, at + length);
  }

  /** Runs a console command. Its output goes to the client. */
  private monitor(line: string): string {
    const { console } = this.host;
    const unsubscribe = console.log.written.on((text) => this.link.send(`O${toHex(text)}`));
    console.execute(line, { echo: false });
    unsubscribe();
    return OK;
  }

  private writeRegisters(bytes: Buffer): string {
    const { sizes } = this.target;
    if (bytes.length !== sizes.reduce((total, size) => total + size)) return FAILED;
    let at = 0;
    const pieces = sizes.map((size) => {
      at += size;
      return bytes.subarray(at - size, at);
    });
    // Two slots may stand for one register, so only those that differ are written.
    const changed = [...pieces.entries()].filter(([index, piece]) => !piece.equals(this.target.read(index)));
    for (const [index, piece] of changed) this.target.write(index, piece);
    return OK;
  }

  private writeRegister(index: number, bytes: Buffer): string {
    if (bytes.length !== this.target.sizes[index]) return FAILED;
    this.target.write(index, bytes);
    return OK;
  }

  private readMemory(address: number, length: number): string {
    return toHex(spaceStore(this.cpu.processor.program).read(address, Math.min(length, PACKET_SIZE / 2)));
  }

  private writeMemory([address, length]: string[], bytes: Buffer): string {
    if (bytes.length !== number(length)) return FAILED;
    if (bytes.length > 0) patch(this.cpu.processor.program, { address: number(address), bytes });
    return OK;
  }

  private insert(request: string[]): string {
    const { breakpoints, watchpoints } = this.host.engine;
    const { cpu } = this;
    const [type, address, length] = [WATCH_TYPES[request[0]], number(request[1]), number(request[2])];
    this.remove(request.join());
    if (type) {
      const point = watchpoints.add({ space: cpu.processor.program, address, length, type });
      this.points.set(request.join(), () => watchpoints.remove([point]));
    } else {
      const point = breakpoints.add({ cpu, address });
      this.points.set(request.join(), () => breakpoints.remove([point]));
    }
    return OK;
  }

  private remove(request: string): string {
    this.points.get(request)?.();
    this.points.delete(request);
    return OK;
  }

  private run(how: string, address: string): undefined {
    const { processor } = this.cpu;
    if (address !== "") {
      processor.pc = number(address) & processor.program.mask;
      processor.machine.wasEdited.emit();
    }
    this.awaited = true;
    this.host.engine.resume(how === "s" ? step(this.cpu, 1) : undefined);
  }

  private runBackwards(how: string): string | undefined {
    const { engine } = this.host;
    if (how === "s") engine.goBack({ ...engine.momentAgo(1), stop: {} });
    else engine.searchBack();
    return this.whenStopped();
  }

  private whenStopped(): string | undefined {
    this.awaited = this.host.engine.state !== "stopped";
    return this.awaited ? undefined : this.stopReply();
  }

  private reportStop(): void {
    if (!this.awaited) return;
    this.awaited = false;
    this.link.send(this.stopReply());
  }

  /** The signal is SIGINT after an interrupt, and otherwise SIGTRAP. */
  private stopReply(): string {
    const { watch, breakpoint, startOfHistory } = this.host.engine.lastStop;
    const { interrupted } = this;
    this.interrupted = false;
    if (watch) return `T05${WATCH_REASONS[watch.type]}:${watch.address.toString(16)};`;
    if (breakpoint) return "T05swbreak:;";
    if (startOfHistory) return "T05replaylog:begin;";
    return interrupted ? "T02" : "T05";
  }

  private detach(): undefined {
    this.link.send(OK);
    this.link.close();
  }

  private kill(): undefined {
    this.detach();
    this.host.session.exit();
  }
}
