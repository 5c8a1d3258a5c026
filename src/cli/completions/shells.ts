/** The completion scripts of bash, zsh and fish. */
import type { Context, OptionWord, Vocabulary, Word } from "./vocabulary.ts";

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}

function spaced(words: readonly Word[]): string {
  return words.map(({ word }) => word).join(" ");
}

function casePattern({ after }: Context): string {
  return after.join("|") || "*";
}

function bashCase(context: Context): string {
  const values = context.options.flatMap(({ word, takes }) => {
    if (takes === "nothing") return [];
    if (typeof takes !== "string") return [`${word}) words='${takes.join(" ")}' kind= ;;`];
    return [`${word}) words= kind=${{ file: "-f", folder: "-d", text: "" }[takes]} ;;`];
  });
  return `    ${casePattern(context)})
      words='${context.operands.join(" ")}' options='${spaced(context.options)}'
      case $previous in
${values.map((line) => `        ${line}\n`).join("")}      esac ;;`;
}

function bash({ firstWords, firstOptions, contexts }: Vocabulary): string {
  return `_vblank() {
  local current=$2 previous=$3 words options kind=-f word
  if [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  case \${COMP_WORDS[1]} in
${contexts.map(bashCase).join("\n")}
  esac
  if ((COMP_CWORD == 1)); then words='${spaced(firstWords)}' options='${spaced(firstOptions)}'; fi
  if [[ $current == -* ]]; then words=$options kind=; fi
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(
    compgen -W "$words" -- "$current"
    [[ $kind ]] && compgen $kind -- "$current"
  )
}
complete -o filenames -F _vblank vblank`;
}

function zshOption({ word, summary, takes }: OptionWord): string {
  const actions = { nothing: "", file: ":file:_files", folder: ":folder:_files -/", text: ":value: " };
  const action = typeof takes === "string" ? actions[takes] : `:value:(${takes.join(" ")})`;
  const equals = action && word.startsWith("--") ? "=" : "";
  return quoted(`${word}${equals}[${summary.replace(/[[\]\\]/g, "\\$&")}]${action}`);
}

function zshCase(context: Context): string {
  const operands = `*:operand:{compadd -- ${context.operands.join(" ")}; _files}`;
  const specs = [...context.options.map(zshOption), quoted(operands)];
  return `    ${casePattern(context)}) _arguments : \\\n${specs.map((spec) => `      ${spec}`).join(" \\\n")} ;;`;
}

function zsh({ firstWords, firstOptions, contexts }: Vocabulary): string {
  const described = (words: readonly Word[]): string =>
    words.map(({ word, summary }) => `      ${quoted(`${word}:${summary}`)}`).join("\n");
  return `#compdef vblank
_vblank() {
  if ((CURRENT == 2)); then
    local -a first=(
${described(firstWords)}
    )
    [[ $PREFIX == -* ]] && first=(
${described(firstOptions)}
    )
    _describe 'command or system' first
    _files
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${contexts.map(zshCase).join("\n")}
  esac
}
if [[ $funcstack[1] == _vblank ]]; then _vblank "$@"; else compdef _vblank vblank; fi`;
}

function fishOption({ word, summary, takes }: OptionWord): string {
  const name = word.startsWith("--") ? `-l ${word.slice(2)}` : `-o ${word.slice(1)}`;
  const actions = { nothing: "", file: " -r", folder: " -x -a '(__fish_complete_directories)'", text: " -x" };
  return `${name}${typeof takes === "string" ? actions[takes] : ` -x -a '${takes.join(" ")}'`} -d ${quoted(summary)}`;
}

function fish({ firstWords, firstOptions, contexts }: Vocabulary): string {
  const named = contexts.flatMap(({ after }) => after).join(" ");
  const lines = firstWords.map(({ word, summary }) => `-n __fish_use_subcommand -a ${word} -d ${quoted(summary)}`);
  lines.push(...firstOptions.map((option) => `-n __fish_use_subcommand ${fishOption(option)}`));
  for (const { after, operands, options } of contexts) {
    const condition = `-n '${after.length > 0 ? `__vblank_after ${after.join(" ")}` : "not __vblank_after_command"}'`;
    if (operands.length > 0) lines.push(`${condition} -a '${operands.join(" ")}'`);
    lines.push(...options.map((option) => `${condition} ${fishOption(option)}`));
  }
  return `function __vblank_after
    set -l words (commandline -opc)
    contains -- "$words[2]" $argv
end
function __vblank_after_command
    __vblank_after ${named}
end
${lines.map((line) => `complete -c vblank ${line}`).join("\n")}`;
}

/** The maker of each shell's script. */
export const SHELLS: ReadonlyMap<string, (vocabulary: Vocabulary) => string> = new Map(
  Object.entries({ bash, zsh, fish }),
);
