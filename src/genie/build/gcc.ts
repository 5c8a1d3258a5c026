/** gcc and clang, with the arguments that Premake 4 gives them. */
import { posix } from "node:path";
import { C_BANNER } from "../output.ts";
import { extensionOf, languageOf, relative, statOf } from "../paths.ts";
import { GCC_CXX_FLAGS, GCC_FLAGS, PLATFORMS } from "../vocabulary.ts";
import type { Config } from "./configure.ts";
import { importLibraryOf, objectNames, targetOf } from "./naming.ts";
import { type Job, quoted, type Recipe, type Step, spell, words } from "./recipe.ts";

/** The name by which `-l` finds a library. */
const LINKABLE = /^lib(.+)\.(?:a|so|dylib)$/;

function toolsOf({ toolset, variant, environment }: Config): Record<string, string> {
  const { toolPrefix } = PLATFORMS[variant.platform];
  if (toolPrefix) return { CC: `${toolPrefix}g++`, CXX: `${toolPrefix}g++`, AR: `${toolPrefix}ar` };
  const { cc, cxx, ar } = environment.tools;
  return toolset === "clang" ? { CC: "clang", CXX: "clang++", AR: ar } : { CC: cc, CXX: cxx, AR: ar };
}

function isShared({ settings, variant }: Config): boolean {
  return settings.kind[0] === "SharedLib" && variant.platform !== "PS3";
}

/** gcc cannot list headers while it builds for several architectures. */
function listsHeaders({ variant }: Config): boolean {
  return !variant.platform.startsWith("Universal");
}

function compilerVariables({ config, folder }: Job): Record<string, string> {
  const { settings, variant, environment } = config;
  const paths = (option: string, setting: string): string[] =>
    settings[setting].map((path) => option + spell(folder, path));
  const flags = (table: Readonly<Record<string, string>>): string[] =>
    settings.flags.flatMap((flag) => table[flag] ?? []);
  const common = words(
    "$(ALL_CPPFLAGS) $(ARCH)",
    flags(GCC_FLAGS),
    PLATFORMS[variant.platform].options,
    isShared(config) && environment.system !== "windows" && "-fPIC",
    settings.buildoptions,
  );
  return {
    ALL_DEFINES: words(
      "$(DEFINES)",
      settings.defines.map((define) => `-D${define}`),
    ),
    ALL_INCLUDES: words(
      "$(INCLUDES)",
      paths("-I", "includedirs"),
      paths("-iquote ", "userincludedirs"),
      paths("-isystem ", "systemincludedirs"),
    ),
    ALL_CPPFLAGS: words(
      "$(CPPFLAGS)",
      listsHeaders(config) && "-MMD -MP",
      "$(ALL_DEFINES) $(ALL_INCLUDES)",
      paths("-include ", "forcedincludes"),
    ),
    ALL_CFLAGS: words("$(CFLAGS)", common),
    ALL_CXXFLAGS: words("$(CXXFLAGS) $(ALL_CFLAGS)", flags(GCC_CXX_FLAGS)),
    ALL_RESFLAGS: words(
      "$(RESFLAGS) $(ALL_DEFINES) $(ALL_INCLUDES)",
      settings.resdefines.map((define) => `-D${define}`),
      paths("-I", "resincludedirs"),
      settings.resoptions,
    ),
  };
}

/** The compiler and its options for a file with this name. */
function compilerFor(source: string, { settings }: Config): string {
  const extension = extensionOf(source).toLowerCase();
  if (extension === ".s") return words("$(CC) $(ALL_CFLAGS)", settings.buildoptions_asm);
  if (extension === ".m") return words("$(CC) $(ALL_CFLAGS)", settings.buildoptions_objc);
  if (extension === ".mm") return words("$(CXX) $(ALL_CXXFLAGS)", settings.buildoptions_objcpp);
  const isForced = settings.options.includes("ForceCPP");
  if (extension === ".c" && !isForced) return words("$(CC) $(ALL_CFLAGS)", settings.buildoptions_c);
  return words("$(CXX) $(ALL_CXXFLAGS)", settings.buildoptions_cpp, extension === ".c" && "-x c++");
}

interface Header {
  stub: string;
  text: string;
  step: Step;
  /** Only the sources that are compiled by this same command use the header. */
  compiler: string;
}

/**
 * The header is compiled through a stub among the objects. Sources include the stub, and so find the compiled form
 * beside it.
 */
function precompiledHeader({ config, folder, objectFolder }: Job): Header | undefined {
  const { settings, project, solution } = config;
  const [name] = settings.pchheader;
  if (name === undefined || settings.flags.includes("NoPCH")) return undefined;
  const folders = [project.basedir, solution.basedir, ...settings.includedirs, ...settings.files.map(posix.dirname)];
  const header = folders.map((place) => posix.resolve(place, name)).find((path) => statOf(path)?.isFile());
  const stub = posix.join(objectFolder, posix.basename(name));
  const [model, language] = project.language === "C" ? [".c", "c-header"] : [".cpp", "c++-header"];
  const [output, compiler] = [`${stub}.gch`, compilerFor(model, config)];
  return {
    stub,
    compiler,
    text: `${C_BANNER}\n${header ? `#include "${relative(objectFolder, header)}"` : `#include_next <${name}>`}\n`,
    step: {
      output,
      inputs: [stub],
      command: `${compiler} -x ${language} -o ${spell(folder, output)} -c ${spell(folder, stub)}`,
      headerList: listsHeaders(config) ? `${stub}.d` : undefined,
    },
  };
}

/** What a link names: the file that it waits for, the folder that is searched, and the linker's argument. */
function libraryOf(link: string, { siblings, folder }: Job): { file?: string; search?: string; argument?: string } {
  const sibling = siblings.get(link);
  if (sibling) {
    if (!sibling.settings.kind[0].endsWith("Lib")) return {};
    const path = importLibraryOf(sibling) ?? targetOf(sibling);
    const [, name] = LINKABLE.exec(posix.basename(path)) ?? [];
    const file = targetOf(sibling);
    return name
      ? { file, search: posix.dirname(path), argument: `-l${quoted(name)}` }
      : { file, argument: spell(folder, path) };
  }
  const name = posix.basename(link);
  if (name.endsWith(".framework")) return { argument: `-framework ${quoted(posix.basename(name, ".framework"))}` };
  if (name === link) return { argument: `-l${link}` };
  if (/\.(a|o|lib|dylib|so[.\d]*)$/.test(name)) return { argument: spell(folder, link) };
  return { search: posix.dirname(link), argument: `-l${quoted(name)}` };
}

function linkOptions({ config, folder }: Job): string {
  const { settings, variant, environment } = config;
  const { options, libraries } = PLATFORMS[variant.platform];
  const isMac = environment.system === "macosx";
  const importLibrary = importLibraryOf(config);
  return words(
    !settings.flags.includes("Symbols") && (isMac ? "-Wl,-x" : "-s"),
    isShared(config) && (isMac ? "-dynamiclib -flat_namespace" : "-shared"),
    importLibrary && `-Wl,--out-implib=${spell(folder, importLibrary)}`,
    settings.kind[0] === "WindowedApp" && environment.system === "windows" && "-mwindows",
    options,
    libraries && `-L${libraries}`,
    settings.linkoptions,
  );
}

function linkStep(job: Job, objects: string[]): Step {
  const { config, folder } = job;
  const { settings, project } = config;
  const output = targetOf(config);
  const spelled = objects.map((object) => spell(folder, object));
  if (settings.kind[0].endsWith("Lib") && !isShared(config)) {
    // `ar` would keep the objects of sources that have left the project.
    return { output, inputs: objects, command: words("rm -f $(TARGET) && $(AR) -rcs $(TARGET)", spelled) };
  }
  const libraries = settings.links.map((link) => libraryOf(link, job));
  const searched = new Set([...settings.libdirs, ...libraries.flatMap(({ search }) => search ?? [])]);
  const isCircular = settings.flags.includes("LinkSupportCircularDependencies");
  const byproducts = [importLibraryOf(config) ?? []].flat();
  const command = words(
    byproducts.map((path) => `mkdir -p ${spell(folder, posix.dirname(path))} &&`),
    project.language === "C" ? "$(CC)" : "$(CXX)",
    "-o $(TARGET)",
    spelled,
    "$(LDFLAGS)",
    linkOptions(job),
    [...searched].map((path) => `-L${spell(folder, path)}`),
    "$(ARCH) $(LIBS)",
    isCircular && "-Wl,--start-group",
    libraries.flatMap(({ argument }) => argument ?? []),
    isCircular && "-Wl,--end-group",
  );
  const inputs = [...objects, ...libraries.flatMap(({ file }) => file ?? [])];
  return { output, inputs, command, byproducts };
}

/** How gcc or clang builds a job. */
export function gccRecipe(job: Job): Recipe {
  const { config, folder, objectFolder } = job;
  const isResource = (file: string): boolean => extensionOf(file).toLowerCase() === ".rc";
  const sources = config.settings.files.filter(
    (file) => languageOf(file) || (isResource(file) && config.environment.system === "windows"),
  );
  const header = precompiledHeader(job);
  const compilations = objectNames(sources).map((name, at): Step => {
    const source = sources[at];
    const output = posix.join(objectFolder, name + (isResource(source) ? ".res" : ".o"));
    const [from, to] = [spell(folder, source), spell(folder, output)];
    if (isResource(source))
      return { output, inputs: [source], command: `$(WINDRES) ${from} -O coff -o ${to} $(ALL_RESFLAGS)` };
    const compiler = compilerFor(source, config);
    const used = compiler === header?.compiler && !/\.(s|mm?)$/i.test(source) ? header : undefined;
    const inclusion = used && `-I$(OBJDIR) -include ${spell(folder, used.stub)}`;
    return {
      output,
      inputs: used ? [source, used.step.output] : [source],
      command: words(compiler, inclusion, "-o", to, "-c", from),
      headerList: listsHeaders(config) ? posix.join(objectFolder, `${name}.d`) : undefined,
    };
  });
  return {
    tools: { ...toolsOf(config), WINDRES: "windres" },
    variables: compilerVariables(job),
    written: new Map(header ? [[header.stub, header.text]] : []),
    preparations: header ? [header.step] : [],
    compilations,
    link: linkStep(
      job,
      compilations.map(({ output }) => output),
    ),
  };
}
