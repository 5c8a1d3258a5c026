import { UserError } from "../../common/errors.ts";
import type { Debugger } from "../debugger.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import { ExpressionError } from "../expression/error.ts";
import { Expression } from "../expression/expression.ts";
import type { Command } from "./command.ts";
import { CommandError, pointInto, type Statement, statementsOf } from "./command-line.ts";
import { Log } from "./log.ts";
import { Parameters } from "./parameters.ts";

const MOST_REMEMBERED = 1024;
/** What makes a first word a variable rather than a command: `c = 1`, `a ++`. */
const ASSIGNS_NEXT = /^(?:(?:<<|>>|[-+*/%&|^])?=|(?:\+\+|--)$)/;

type Step = () => void;

/** Keeps what was made from a text, until there is too much of it. */
function remembered<Value>(cache: Map<string, Value>, { key, make }: { key: string; make(): Value }): Value {
  const value = cache.get(key) ?? make();
  if (cache.size >= MOST_REMEMBERED) cache.clear();
  cache.set(key, value);
  return value;
}

/** Runs command lines, and keeps what they print. */
export class Console {
  readonly log = new Log();
  /** Whether a command is being run. */
  busy = false;
  private readonly byName: ReadonlyMap<string, Command>;
  private readonly expressions = new Map<string, Expression>();
  private readonly actions = new Map<string, Step[]>();

  constructor(
    private readonly host: Debugger,
    commands: readonly Command[],
  ) {
    this.byName = new Map(commands.flatMap((command) => command.names.map((name) => [name, command])));
  }

  get commandNames(): string[] {
    return [...this.byName.keys()];
  }

  print(text: string): void {
    this.log.write(`${text}\n`);
  }

  /** Runs a line as if it had been typed. Its faults are printed, and make the result false. */
  execute(line: string, { echo = true }: { echo?: boolean } = {}): boolean {
    if (echo) this.print(`>${line}`);
    return this.guarded({ line, echoed: echo }, () => {
      let succeeded = true;
      for (const statement of statementsOf(line)) succeeded = this.attempt(this.prepare(statement)) && succeeded;
      return succeeded;
    });
  }

  /** Runs the action of a point or a trace, which is parsed only the first time. */
  act(line: string): void {
    this.guarded({ line, echoed: false }, () => {
      const make = (): Step[] => [...statementsOf(line)].map((statement) => this.prepare(statement));
      for (const step of remembered(this.actions, { key: `${this.host.engine.visible.tag} ${line}`, make }))
        this.attempt(step);
      return true;
    });
  }

  /** Throws a `UserError` if a line could not be run for a CPU. */
  check(line: string, cpu: CpuDebugger): void {
    try {
      for (const statement of statementsOf(line)) this.prepare(statement, cpu);
    } catch (error) {
      throw error instanceof CommandError
        ? new UserError(pointInto(line, { heading: "Error in command: ", error }))
        : error;
    }
  }

  /** An expression with a CPU's symbols. */
  expression(text: string, cpu = this.host.engine.visible): Expression {
    const make = (): Expression => new Expression(text, { symbols: cpu.symbols });
    return remembered(this.expressions, { key: `${cpu.tag} ${text}`, make });
  }

  /** For when names have changed their meaning. */
  forgetExpressions(): void {
    this.expressions.clear();
    this.actions.clear();
  }

  /** The commands that a word could be. */
  candidates(word: string): Command[] {
    const exact = this.byName.get(word.toLowerCase());
    if (exact) return [exact];
    const fitting = [...this.byName].filter(([name]) => name.startsWith(word.toLowerCase()));
    const commands = [...new Set(fitting.map(([, command]) => command))];
    return commands.some(({ extra }) => !extra) ? commands.filter(({ extra }) => !extra) : commands;
  }

  private prepare(statement: Statement, cpu = this.host.engine.visible): Step {
    const { offset, text, parts, assigns } = statement;
    const [word] = parts[0].split(/\s/, 1);
    const first = parts[0].slice(word.length).trim();
    const [command, rival] = word === "" ? [] : this.candidates(word);
    if (assigns && parts.length === 1 && (!command || rival || ASSIGNS_NEXT.test(first))) {
      return this.assignment(text, { offset, cpu });
    }
    if (!command || rival) throw new CommandError(rival ? "ambiguous command" : "unknown command", offset);
    const raw = first === "" && parts.length === 1 ? [] : [first, ...parts.slice(1)];
    const [fewest, most] = command.takes ?? [0, 0];
    if (raw.length < fewest) throw new CommandError("not enough parameters for command", offset);
    if (raw.length > most) throw new CommandError("too many parameters for command", offset);
    if (command.names[0] === "do" && !/^[{"]/.test(first)) {
      return this.assignment(first, { offset: offset + text.indexOf(first, word.length), cpu });
    }
    const parameters = new Parameters(this.host, { raw, suffix: command.suffix });
    return () => command.run(parameters);
  }

  private assignment(text: string, { offset, cpu }: { offset: number; cpu: CpuDebugger }): Step {
    function located<Result>(work: () => Result): Result {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        throw new CommandError(`error in assignment expression: ${error.message}`, offset + error.offset);
      }
    }
    const { evaluate } = located(() => this.expression(text, cpu));
    return () => void located(evaluate);
  }

  /** A command that fails says why, and the rest of its line still runs. */
  private attempt(step: Step): boolean {
    try {
      step();
      return true;
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof CommandError) throw error;
      this.print(error.message);
      return false;
    }
  }

  /** A fault in the line itself is marked under the line, and ends it. */
  private guarded({ line, echoed }: { line: string; echoed: boolean }, work: () => boolean): boolean {
    const { busy } = this;
    this.busy = true;
    try {
      return this.host.engine.unwatched(work);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      if (!echoed) this.print(`>${line}`);
      this.print(` ${" ".repeat(error.offset)}^\n${error.message}`);
      return false;
    } finally {
      this.busy = busy;
    }
  }
}
