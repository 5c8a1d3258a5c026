/** `path`. */
import { absolute, extensionOf, languageOf, relative, slashed } from "../paths.ts";
import { type Arguments, converting } from "../script/native.ts";
import { LuaTable, textsOf } from "../script/values.ts";

function isAbsolute(path: string): boolean {
  return /^"?([/\\$]|.:)/.test(path);
}

function nameOf(path: string): string {
  return slashed(path).replace(/^.*\//s, "");
}

function join(leading: string, trailing: string): string {
  if (isAbsolute(trailing) || leading === "" || leading === ".") return trailing;
  return `${leading.replace(/\/$/, "")}/${trailing}`;
}

function hasExtension(args: Arguments, extensions: string[]): boolean {
  return extensions.includes(extensionOf(args.text(0)).toLowerCase());
}

/** Makes the `path` table. `separator` is that of the system that is built for. */
export function pathLibrary(separator: string): LuaTable {
  return LuaTable.of(
    converting({
      getabsolute: (args) => absolute(args.text(0)),
      getbasename: (args) => nameOf(args.text(0)).replace(/\.[^.]*$/, ""),
      getdirectory: (args) => {
        const slash = args.text(0).lastIndexOf("/");
        return slash < 0 ? "." : args.text(0).slice(0, slash || 1);
      },
      getdrive: (args) => /^(.):/.exec(args.text(0))?.[1],
      getextension: (args) => extensionOf(args.text(0)),
      getname: (args) => nameOf(args.text(0)),
      getrelative: (args) => relative(absolute(args.text(0)), absolute(args.text(1))),
      isabsolute: (args) => isAbsolute(args.text(0)),
      iscfile: (args) => languageOf(args.text(0)) === "C",
      // As in Premake, whatever a C++ project compiles counts.
      iscppfile: (args) => languageOf(args.text(0)) !== undefined,
      iscppheader: (args) => hasExtension(args, [".h", ".hh", ".hpp", ".hxx"]),
      isresourcefile: (args) => hasExtension(args, [".rc"]),
      join: (args) => args.values.flatMap(textsOf).reduce(join, ""),
      rebase: (args) => relative(absolute(args.text(2)), absolute(join(args.text(1), args.text(0)))),
      translate: (args) => {
        const translate = (path: string): string => path.replace(/[/\\]/g, () => args.text(1, separator));
        return args.values[0] instanceof LuaTable ? textsOf(args.values[0]).map(translate) : translate(args.text(0));
      },
      wildcards: (args) =>
        args.text(0).replace(/\*\*?|[-+.^$()%]/g, (mark) => ({ "*": "[^/]*", "**": ".*" })[mark] ?? `%${mark}`),
    }),
  );
}
