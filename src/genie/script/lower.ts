/**
 * Rewrites a script into the part of Lua that lua-in-js translates faithfully. Left to itself, it evaluates both sides
 * of `and` and `or`, evaluates a method's object twice, takes 0 and "" as false in loops, confuses locals of one name,
 * reads `${` in a string as JavaScript, lets nil through arithmetic and `..`, and knows no line numbers.
 *
 * In the result every local has a name of its own, and whatever can fail is a call to one of the interpreter's
 * primitives, whose first argument is the number of its place in the source.
 */
import type * as Ast from "luaparse";
import { UserError } from "../../common/errors.ts";

/** Lua's own limit is 200. */
const MAX_NESTING = 250;
/** Holds a function's `...`. No script can spell it. */
const VARARGS = "...";
const GIVES_MANY = ["CallExpression", "TableCallExpression", "StringCallExpression", "VarargLiteral"];

/** Numbers a place in the source. `subject` is what an error there would be about: `global 'x'`. */
type Register = (line: number, subject?: string) => number;

function literal(bytes: string): string {
  return /^[\w ./*+=,:-]*$/.test(bytes) ? `"${bytes}"` : `unhex("${Buffer.from(bytes, "latin1").toString("hex")}")`;
}

function rangeOf(node: Ast.Node): [number, number] {
  return (node as unknown as { range: [number, number] }).range;
}

class Lowering {
  private readonly scopes: Map<string, string>[] = [];
  private locals = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly register: Register,
  ) {}

  chunk(chunk: Ast.Chunk): string {
    return this.scoped(
      () => `return function(...) local ${this.declare(VARARGS)} = pack(...) ${this.block(chunk)} end`,
    );
  }

  private scoped(lower: () => string): string {
    this.scopes.push(new Map());
    const lowered = this.nested(lower);
    this.scopes.pop();
    return lowered;
  }

  private nested(lower: () => string): string {
    if (++this.depth > MAX_NESTING) throw new UserError(`code is nested more than ${MAX_NESTING} deep`);
    const lowered = lower();
    this.depth--;
    return lowered;
  }

  private temporary(): string {
    return `v${this.locals++}`;
  }

  private declare(name: string, unique = this.temporary()): string {
    this.scopes.at(-1)?.set(name, unique);
    return unique;
  }

  private local(name: string): string | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  /** The place of a node, with the name by which an error calls the value of `subject`. */
  private site(node: Ast.Node, subject: Ast.Node = node): number {
    const line = node.loc?.start.line ?? 0;
    if (subject.type === "Identifier") {
      return this.register(line, `${this.local(subject.name) ? "local" : "global"} '${subject.name}'`);
    }
    if (subject.type !== "MemberExpression") return this.register(line);
    return this.register(line, `${subject.indexer === ":" ? "method" : "field"} '${subject.identifier.name}'`);
  }

  private statements(body: Ast.Statement[]): string {
    return body.map((statement) => `${this.statement(statement)};\n`).join("");
  }

  private block({ body }: { body: Ast.Statement[] }): string {
    return this.scoped(() => this.statements(body));
  }

  private statement(node: Ast.Statement): string {
    switch (node.type) {
      case "LocalStatement": {
        const values = node.init.length > 0 ? ` = ${this.list(node.init, node)}` : "";
        return `local ${node.variables.map(({ name }) => this.declare(name))}${values}`;
      }
      case "AssignmentStatement":
        return this.assignment(node);
      case "CallStatement":
        return this.expression(node.expression);
      case "FunctionDeclaration": {
        const name = node.identifier as Ast.Identifier | Ast.MemberExpression;
        if (node.isLocal && name.type === "Identifier") {
          const unique = this.declare(name.name);
          return `local ${unique}; ${unique} = ${this.function(node)}`;
        }
        return this.store(name, (part) => part)(this.function(node));
      }
      case "ReturnStatement":
        return `do return ${this.list(node.arguments, node)} end`;
      case "BreakStatement":
        return "do break end";
      case "DoStatement":
        return `do ${this.block(node)} end`;
      case "IfStatement":
        return `${node.clauses.map((clause) => this.clause(clause)).join(" ")} end`;
      case "WhileStatement":
        return `while not not ${this.expression(node.condition)} do ${this.block(node)} end`;
      case "RepeatStatement":
        return this.scoped(
          () => `while true do ${this.statements(node.body)} if ${this.expression(node.condition)} then break end end`,
        );
      case "ForNumericStatement": {
        const bounds = [node.start, node.end, node.step].flatMap((bound) => (bound ? this.operand(bound) : []));
        return this.scoped(() => `for ${this.declare(node.variable.name)} = ${bounds} do ${this.block(node)} end`);
      }
      case "ForGenericStatement": {
        const iterator = `iterator(${this.site(node)}, ${this.list(node.iterators, node)})`;
        const names = (): string[] => node.variables.map(({ name }) => this.declare(name));
        return this.scoped(() => `for ${names()} in ${iterator} do ${this.block(node)} end`);
      }
      default:
        this.site(node);
        throw new UserError("goto and labels are not supported");
    }
  }

  private clause(node: Ast.IfStatement["clauses"][number]): string {
    if (node.type === "ElseClause") return `else ${this.block(node)}`;
    return `${node.type === "IfClause" ? "if" : "elseif"} ${this.expression(node.condition)} then ${this.block(node)}`;
  }

  /** Every table, key and value is worked out before anything is stored. */
  private assignment(node: Ast.AssignmentStatement): string {
    const values = this.list(node.init, node);
    if (node.variables.length === 1 && node.init.length === 1) {
      return this.store(node.variables[0], (part) => part)(values);
    }
    const steps: string[] = [];
    const keep = (part: string): string => {
      const name = this.temporary();
      steps.push(`local ${name} = ${part}`);
      return name;
    };
    const stores = node.variables.map((variable) => this.store(variable, keep));
    const names = stores.map(() => this.temporary());
    return [...steps, `local ${names} = ${values}`, ...stores.map((store, at) => store(names[at]))].join("; ");
  }

  /** Gives the statement that stores a value in `target`, whose table and key pass through `keep`. */
  private store(
    target: Ast.AssignmentStatement["variables"][number],
    keep: (part: string) => string,
  ): (value: string) => string {
    if (target.type === "Identifier") {
      const local = this.local(target.name);
      return (value) => (local ? `${local} = ${value}` : `setglobal(${this.site(target)}, "${target.name}", ${value})`);
    }
    const place = [this.site(target, target.base), keep(this.expression(target.base)), keep(this.key(target))];
    return (value) => `setfield(${place}, ${value})`;
  }

  private key(node: Ast.MemberExpression | Ast.IndexExpression): string {
    return node.type === "MemberExpression" ? `"${node.identifier.name}"` : this.expression(node.index);
  }

  private function(node: Ast.FunctionDeclaration): string {
    return this.scoped(() => {
      const isMethod = node.identifier?.type === "MemberExpression" && node.identifier.indexer === ":";
      const names = node.parameters.map((parameter) => (parameter.type === "Identifier" ? parameter.name : VARARGS));
      const parameters = [...(isMethod ? ["self"] : []), ...names].map((name) =>
        name === VARARGS ? name : this.declare(name),
      );
      // Lua 5.1 also offers the extra arguments as the table `arg`.
      const packing = names.includes(VARARGS) ? `local ${this.declare("arg", this.declare(VARARGS))} = pack(...)` : "";
      return `function(${parameters}) ${packing} ${this.statements(node.body)} end`;
    });
  }

  /** The parser drops brackets, which cut a call to one result; the source still shows them. */
  private isBracketed(node: Ast.Expression, parent: Ast.Node): boolean {
    const following = /^[\s)]*/.exec(this.source.slice(rangeOf(node)[1], rangeOf(parent)[1]))?.[0] ?? "";
    return following.split(")").length - 1 > (parent.type === "CallExpression" ? 1 : 0);
  }

  private list(nodes: Ast.Expression[], parent: Ast.Node): string {
    const lowered = nodes.map((node) => {
      const isCut = node === nodes.at(-1) && GIVES_MANY.includes(node.type) && this.isBracketed(node, parent);
      return isCut ? `first(${this.expression(node)})` : this.expression(node);
    });
    return lowered.join(", ");
  }

  private operand(node: Ast.Expression, check = "numeric"): string {
    return `${check}(${this.site(node)}, ${this.expression(node)})`;
  }

  private expression(node: Ast.Expression): string {
    return this.nested(() => this.unnestedExpression(node));
  }

  private unnestedExpression(node: Ast.Expression): string {
    switch (node.type) {
      case "Identifier":
        return this.local(node.name) ?? `global(${this.site(node)}, "${node.name}")`;
      case "StringLiteral":
        return literal(node.value);
      case "NumericLiteral":
      case "BooleanLiteral":
      case "NilLiteral":
        return node.raw;
      case "VarargLiteral":
        return `spread(${this.local(VARARGS)})`;
      case "FunctionDeclaration":
        return this.function(node);
      case "TableConstructorExpression":
        return this.table(node);
      case "MemberExpression":
      case "IndexExpression":
        return `field(${this.site(node, node.base)}, ${this.expression(node.base)}, ${this.key(node)})`;
      case "LogicalExpression": {
        const primitive = node.operator === "and" ? "both" : "either";
        return `${primitive}(${this.expression(node.left)}, function() return ${this.expression(node.right)} end)`;
      }
      case "UnaryExpression":
        if (node.operator === "not") return `(not ${this.expression(node.argument)})`;
        if (node.operator === "~") return `bitwise(${this.site(node)}, "~", -1, ${this.operand(node.argument)})`;
        return node.operator === "#" ? this.operand(node.argument, "length") : `(-${this.operand(node.argument)})`;
      case "BinaryExpression":
        return this.binary(node);
      case "CallExpression":
        return this.call(node, node.arguments);
      case "TableCallExpression":
        return this.call(node, [node.arguments]);
      case "StringCallExpression":
        return this.call(node, [node.argument]);
    }
  }

  private binary(node: Ast.BinaryExpression): string {
    const { operator, left, right } = node;
    if (operator === "==" || operator === "~=")
      return `(${this.expression(left)} ${operator} ${this.expression(right)})`;
    if (/^([&|~]|<<|>>)$/.test(operator)) {
      return `bitwise(${this.site(node)}, ${literal(operator)}, ${this.operand(left)}, ${this.operand(right)})`;
    }
    if (/[<>]/.test(operator)) {
      return `compare(${this.site(node)}, "${operator}", ${this.expression(left)}, ${this.expression(right)})`;
    }
    const check = operator === ".." ? "textual" : "numeric";
    return `(${this.operand(left, check)} ${operator} ${this.operand(right, check)})`;
  }

  private call(node: Ast.Node & { base: Ast.Expression }, values: Ast.Expression[]): string {
    const { base } = node;
    const callee =
      base.type === "MemberExpression" && base.indexer === ":"
        ? `method(${this.site(base, base.base)}, ${this.expression(base.base)}, ${this.key(base)})`
        : this.expression(base);
    return `call(${this.site(node, base)}, ${callee}${values.length > 0 ? ", " : ""}${this.list(values, node)})`;
  }

  /** The shape has a letter a field: `k` for a key and its value, `v` for a value alone. */
  private table(node: Ast.TableConstructorExpression): string {
    const shape = node.fields.map(({ type }) => (type === "TableValue" ? "v" : "k")).join("");
    const fields = node.fields.map((field) => {
      if (field.type === "TableValue") return this.list([field.value], node);
      const key = field.type === "TableKey" ? this.expression(field.key) : `"${field.key.name}"`;
      return `${key}, first(${this.expression(field.value)})`;
    });
    return `construct(${[this.site(node), `"${shape}"`, ...fields]})`;
  }
}

/** Gives Lua source that returns the chunk as a function. `chunk` was parsed from `source`, with ranges and lines. */
export function lower(chunk: Ast.Chunk, { source, register }: { source: string; register: Register }): string {
  return new Lowering(source, register).chunk(chunk);
}
