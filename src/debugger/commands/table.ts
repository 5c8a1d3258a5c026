import { UserError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import type { Command, Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import { CHEATS } from "./cheats.ts";
import { COMMENTS } from "./comments.ts";
import { CPUS } from "./cpus.ts";
import { EXECUTION } from "./execution.ts";
import { GENERAL } from "./general.ts";
import { IMAGES } from "./images.ts";
import { MEMORY } from "./memory.ts";
import { POINTS } from "./points.ts";
import { PROGRAM } from "./program.ts";
import { TRACING } from "./tracing.ts";

const EXPRESSIONS: Topic = {
  name: "expressions",
  text: `Values are unsigned 64-bit numbers. 1f, $1f and 0x1f are hexadecimal; #31, 0o37, 0b11111 and 'a' are not.
Operators are C's, without ?: and with both sides of && and || always evaluated.
Symbols: registers, labels, temp0 to temp9, cycles, totalcycles, beamx, beamy, frame, cpunum.
Functions: min(a,b) max(a,b) if(c,a,b) abs(x) bit(x,n[,width]) s8(x) s16(x) s32(x).
Memory: b@ w@ d@ q@ before an address read 1, 2, 4 or 8 bytes, and can be assigned to.
  b!2002            with ! in place of @, a read has its side effects
  ib@10             i is the I/O space; r is the ROM or RAM itself, past any device
  audiocpu.b@100    a device or a space goes before a dot
  maincpu.mb@100    m is a region`,
  commands: [],
};

const TOPICS: readonly Topic[] = [
  GENERAL,
  EXECUTION,
  CPUS,
  ...POINTS,
  TRACING,
  MEMORY,
  PROGRAM,
  COMMENTS,
  CHEATS,
  IMAGES,
  EXPRESSIONS,
];

const OVERVIEW = `help TOPIC lists commands, and help COMMAND explains one.
Commas separate parameters and semicolons commands; braces protect both. Names can be cut short.`;

function describeTopic({ text, commands }: Topic): string {
  const listed = commands.filter(({ suffix }) => !suffix);
  const width = Math.max(...listed.map(({ names }) => names[0].length));
  return [
    ...(text ? [text] : []),
    ...listed.map(({ names, summary }) => `  ${names[0].padEnd(width)}  ${summary}`),
  ].join("\n");
}

function describeCommand({ names: [name, ...short], usage = "", summary, details, run }: Command): string {
  const forms = COMMANDS.filter((other) => other.run === run && other.suffix).map(({ names }) => names[0]);
  return [
    `${name} ${usage}`.trim(),
    `${summary[0].toUpperCase()}${summary.slice(1)}.${short.length > 0 ? ` Also: ${short.join(" ")}` : ""}`,
    details,
    forms.length > 0 && `${forms.join(", ")} use the data, I/O and opcode spaces.`,
  ]
    .filter(Boolean)
    .join("\n");
}

function overview(): string {
  const width = Math.max(...TOPICS.map(({ name }) => name.length));
  const namesOf = ({ commands }: Topic): string =>
    commands.flatMap(({ names, suffix }) => (suffix ? [] : names[0])).join(" ");
  return [OVERVIEW, ...TOPICS.map((topic) => `  ${topic.name.padEnd(width)}  ${namesOf(topic)}`.trimEnd())].join("\n");
}

function help(given: Parameters): void {
  const word = given.text(0).toLowerCase().replaceAll(" ", "");
  if (word === "") {
    given.print(overview());
    return;
  }
  const [command, rival] = given.host.console.candidates(word);
  const topic = TOPICS.find(({ name }) => name.startsWith(word));
  const exact = command?.names.includes(word);
  if (!topic && (!command || rival)) {
    const known = [...TOPICS.map(({ name }) => name), ...given.host.console.commandNames];
    throw new UserError(`No help for ${word}${didYouMean(word, known)}`);
  }
  if (topic && (!exact || topic.name === word)) given.print(describeTopic(topic));
  else given.print(describeCommand(command));
}

/** Every command, and the help that is made from them. */
export const COMMANDS: readonly Command[] = [
  { names: ["help"], usage: "[TOPIC|COMMAND]", takes: [0, 1], summary: "explain the commands", run: help },
  ...TOPICS.flatMap(({ commands }) => commands),
];
