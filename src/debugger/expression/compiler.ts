/** Turns tokens into closures, so that a condition is parsed once however often it is tested. */
import type { Accessor } from "./accessor.ts";
import { ExpressionError } from "./error.ts";
import { BINARY, type Binary, UNARY } from "./operators.ts";
import type { FunctionSymbol, ValueSymbol } from "./symbol-table.ts";
import type { Token } from "./tokens.ts";

const DEEPEST_NESTING = 256;
const ASSIGNMENT = /^(<<|>>|[-+*/%&|^])?=$/;

/** Part of an expression. */
interface Term {
  offset: number;
  value(): bigint;
  /** For what can be assigned to: works out the place once, and gives the means to read and write it. */
  place?(): { get(): bigint; set(value: bigint): void };
}

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

function symbolTerm(symbol: ValueSymbol, offset: number): Term {
  const place = { get: () => symbol.get(), set: (value: bigint) => symbol.set?.(value) };
  return { offset, value: place.get, place: symbol.set && (() => place) };
}

function memoryTerm(accessor: Accessor, operand: Term): Term {
  const address = (): number => Number(BigInt.asUintN(32, operand.value()));
  const place: Term["place"] = () => {
    const at = address();
    return { get: () => accessor.read(at), set: (value) => accessor.write(at, value) };
  };
  return { offset: operand.offset, value: () => accessor.read(address()), place };
}

function placeOf({ place, offset }: Term): NonNullable<Term["place"]> {
  if (!place) throw new ExpressionError("not an lvalue", { offset });
  return place;
}

/** `++` or `--`, which gives the old value when it comes last. */
function stepTerm(target: Term, { operator, postfix }: { operator: string; postfix: boolean }): Term {
  const find = placeOf(target);
  const step = operator === "++" ? 1n : -1n;
  const value = (): bigint => {
    const place = find();
    const old = place.get();
    place.set(wrap(old + step));
    return postfix ? old : wrap(old + step);
  };
  return { offset: target.offset, value };
}

/** An operator's function, with the check that a division needs. */
function operation(operator: string, right: Term): Binary["apply"] {
  const { apply } = BINARY.get(operator) as Binary;
  if (operator !== "/" && operator !== "%") return apply;
  return (dividend, divisor) => {
    if (divisor === 0n) throw new ExpressionError("divide by zero", { offset: right.offset });
    return apply(dividend, divisor);
  };
}

/**
 * A precedence-climbing parser. MAME reports a missing or surplus operand at the start of the text, and so does this.
 */
class Compiler {
  private position = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Term {
    const term = this.sequence();
    const rest = this.tokens[this.position];
    if (rest?.operator === ")") throw new ExpressionError("unbalanced parentheses", rest);
    if (rest) throw new ExpressionError("syntax error", { offset: 0 });
    return term;
  }

  private get operator(): string {
    return this.tokens[this.position]?.operator ?? "";
  }

  private accept(operator: string): boolean {
    if (this.operator !== operator) return false;
    this.position++;
    return true;
  }

  private close(opening: { offset: number }): void {
    if (this.accept(")")) return;
    if (this.position < this.tokens.length) throw new ExpressionError("syntax error", { offset: 0 });
    throw new ExpressionError("unbalanced parentheses", opening);
  }

  private list(): Term[] {
    const terms = [this.assignment()];
    while (this.accept(",")) terms.push(this.assignment());
    return terms;
  }

  private sequence(): Term {
    const terms = this.list();
    if (terms.length === 1) return terms[0];
    return { offset: terms[0].offset, value: () => terms.reduce((_, term) => term.value(), 0n) };
  }

  private assignment(): Term {
    const target = this.binary(0);
    const [assigns, operator] = ASSIGNMENT.exec(this.operator) ?? [];
    if (!assigns) return target;
    this.position++;
    const find = placeOf(target);
    const source = this.nested(() => this.assignment());
    const combine = operator && operation(operator, source);
    const value = (): bigint => {
      const place = find();
      const result = combine ? wrap(combine(place.get(), source.value())) : source.value();
      place.set(result);
      return result;
    };
    return { offset: target.offset, value };
  }

  private binary(weakest: number): Term {
    let term = this.nested(() => this.prefix());
    for (;;) {
      const { operator } = this;
      const precedence = BINARY.get(operator)?.precedence ?? -1;
      if (precedence < weakest) return term;
      this.position++;
      const [left, right] = [term, this.binary(precedence + 1)];
      const apply = operation(operator, right);
      term = { offset: left.offset, value: () => wrap(apply(left.value(), right.value())) };
    }
  }

  private prefix(): Term {
    const token = this.tokens[this.position++];
    if (!token) throw new ExpressionError("stack underflow", { offset: 0 });
    const { offset, accessor, operator = "" } = token;
    const operand = (): Term => this.nested(() => this.prefix());
    if (accessor) return this.postfix(memoryTerm(accessor, operand()));
    if (operator === "++" || operator === "--") return stepTerm(operand(), { operator, postfix: false });
    const apply = UNARY.get(operator);
    if (apply) {
      const { value } = operand();
      return { offset, value: () => wrap(apply(value())) };
    }
    return this.postfix(this.primary(token));
  }

  /** What cannot be assigned to leaves `++` for the accessor before it, so `b@10++` counts in memory. */
  private postfix(term: Term): Term {
    const { operator } = this;
    return term.place && (this.accept("++") || this.accept("--")) ? stepTerm(term, { operator, postfix: true }) : term;
  }

  private primary({ offset, number, symbol, operator }: Token): Term {
    if (number !== undefined) return { offset, value: () => number };
    if (symbol) return "call" in symbol ? this.call(symbol, offset) : symbolTerm(symbol, offset);
    if (operator !== "(") throw new ExpressionError("stack underflow", { offset: 0 });
    const term = this.sequence();
    this.close({ offset });
    return term;
  }

  private call(callee: FunctionSymbol, start: number): Term {
    const offset = start + callee.name.length;
    let parameters: Term[] = [];
    if (this.accept("(")) {
      if (this.operator !== ")") parameters = this.list();
      this.close({ offset });
    }
    const { minParameters, maxParameters } = callee;
    const value = (): bigint => {
      if (parameters.length < minParameters) {
        throw new ExpressionError("too few parameters", { offset, detail: `at least ${minParameters} required` });
      }
      if (parameters.length > maxParameters) {
        throw new ExpressionError("too many parameters", { offset, detail: `no more than ${maxParameters} accepted` });
      }
      return wrap(callee.call(parameters.map((parameter) => parameter.value())));
    };
    return { offset: start, value };
  }

  private nested(parse: () => Term): Term {
    if (++this.depth > DEEPEST_NESTING) {
      const { offset } = this.tokens[this.position - 1];
      throw new ExpressionError("stack overflow", { offset, detail: `nested more than ${DEEPEST_NESTING} deep` });
    }
    const term = parse();
    this.depth--;
    return term;
  }
}

/** The function that evaluates some tokens. */
export function compile(tokens: readonly Token[]): () => bigint {
  return new Compiler(tokens).whole().value;
}
