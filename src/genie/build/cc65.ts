/** cc65, ca65 and ld65, for NES ROMs. Symbols leave a ROM as it is, so they are always written beside it. */
import { posix } from "node:path";
import { UserError } from "../../common/errors.ts";
import { extensionOf, languageOf } from "../paths.ts";
import { CC65_FLAGS } from "../vocabulary.ts";
import { objectNames, targetOf } from "./naming.ts";
import { type Job, quoted, type Recipe, type Step, spell, words } from "./recipe.ts";

const SOURCE = /\.(c|s|asm|a65|s65|ca65)$/i;
/** ld65 takes a target or a configuration, never both. */
const LAYOUT_OPTION = /(^|\s)(-C|--config|-t|--target)/;

function variablesOf({ config: { settings }, folder }: Job): Record<string, string> {
  const includes = (option: string): string[] => settings.includedirs.map((path) => `${option} ${spell(folder, path)}`);
  // An assembler's symbol can only be a number.
  const numeric = settings.defines.filter((define) => /^\w+(=(\d+|0x[\da-f]+))?$/i.test(define));
  return {
    ALL_CFLAGS: words(
      "-t nes -g",
      settings.defines.map((define) => `-D${define}`),
      includes("-I"),
      settings.flags.flatMap((flag) => CC65_FLAGS[flag] ?? []),
      settings.buildoptions,
      settings.buildoptions_c,
    ),
    ALL_ASFLAGS: words(
      "-t nes -g",
      numeric.map((define) => `-D ${define}`),
      includes("-I"),
      includes("--bin-include-dir"),
      settings.buildoptions_asm,
    ),
  };
}

/** C goes through assembly text among the objects: `cl65` would put it beside the source, over any file of that name. */
function compilation({ config, folder, objectFolder }: Job, { source, name }: { source: string; name: string }): Step {
  const [output, headerList, assembly, rawList] = [".o", ".d", ".s", ".raw"].map((end) =>
    posix.join(objectFolder, name + end),
  );
  const [from, to] = [spell(folder, source), spell(folder, output)];
  const isC = extensionOf(source).toLowerCase() === ".c";
  const listing = `--create-dep ${spell(folder, rawList)}`;
  const beside = `--bin-include-dir ${spell(folder, config.project.basedir)}`;
  const commands = isC
    ? [
        `$(CC65) $(ALL_CFLAGS) ${listing} --dep-target ${to} -o ${spell(folder, assembly)} ${from}`,
        `$(CA65) -t nes -g -o ${to} ${spell(folder, assembly)}`,
      ]
    : [`$(CA65) $(ALL_ASFLAGS) ${beside} ${listing} -o ${to} ${from}`];
  // These tools protect spaces in their lists of headers, but neither `$` nor `#`.
  const protection = `sed ${quoted("s/[$]/&&/g; s/#/\\\\&/g")} ${spell(folder, rawList)} > ${spell(folder, headerList)}`;
  const command = [...commands, protection].join(" && ");
  return { output, inputs: [source], command, headerList, byproducts: isC ? [rawList, assembly] : [rawList] };
}

function linkStep({ config, folder, siblings }: Job, objects: string[]): Step {
  const { settings } = config;
  const output = targetOf(config);
  const spelled = (paths: readonly string[]): string[] => paths.map((path) => spell(folder, path));
  if (settings.kind[0] === "StaticLib") {
    return { output, inputs: objects, command: words("rm -f $(TARGET) && $(AR65) r $(TARGET)", spelled(objects)) };
  }
  const layouts = settings.files.filter((file) => extensionOf(file) === ".cfg");
  const isChosen = settings.linkoptions.some((option) => LAYOUT_OPTION.test(option));
  if (layouts.length > 1 && !isChosen)
    throw new UserError("its files include more than one linker configuration (.cfg)");
  const built = [...siblings.values()].filter((sibling) => sibling.settings.kind[0] === "StaticLib").map(targetOf);
  const others = settings.links
    .filter((link) => !siblings.has(link))
    .map((link) => (extensionOf(link) ? link : `${link}.lib`))
    .map((link) => (link.includes("/") ? spell(folder, link) : quoted(link)));
  const symbols = `${output.slice(0, output.length - extensionOf(output).length)}.dbg`;
  const command = words(
    "$(LD65)",
    !isChosen && (layouts.length > 0 ? `-C ${spell(folder, layouts[0])}` : "-t nes"),
    `--dbgfile ${spell(folder, symbols)}`,
    spelled(settings.libdirs).map((path) => `-L ${path}`),
    settings.linkoptions,
    "-o $(TARGET)",
    spelled([...objects, ...built]),
    others,
    "nes.lib",
  );
  return { output, inputs: [...objects, ...built, ...layouts], command, byproducts: [symbols] };
}

/** How cc65 builds a job. */
export function cc65Recipe(job: Job): Recipe {
  const { settings } = job.config;
  if (settings.kind[0] === "SharedLib") throw new UserError("cc65 cannot build a SharedLib");
  const cpp = settings.files.find((file) => languageOf(file) === "C++");
  if (cpp) throw new UserError(`cc65 cannot compile C++: ${posix.basename(cpp)}`);
  const sources = settings.files.filter((file) => SOURCE.test(file));
  const compilations = objectNames(sources).map((name, at) => compilation(job, { source: sources[at], name }));
  return {
    tools: { CC65: "cc65", CA65: "ca65", LD65: "ld65", AR65: "ar65" },
    variables: variablesOf(job),
    written: new Map(),
    preparations: [],
    compilations,
    link: linkStep(
      job,
      compilations.map(({ output }) => output),
    ),
  };
}
