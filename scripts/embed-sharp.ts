/** A compiled program cannot find sharp's native code, so the build embeds it and swaps the module that loads it. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { BunPlugin } from "bun";
import { dependencies } from "../package.json";

const root = join(import.meta.dir, "..");
const packages = join(root, "node_modules", "@img");

/** The addon and then its library, as paths under `@img/`. */
function nativeFiles(platform: string): string[] {
  return [`sharp-${platform}/lib/*.node`, `sharp-libvips-${platform}/lib/libvips-cpp.*`].map((pattern) => {
    const [path] = existsSync(packages) ? new Bun.Glob(pattern).scanSync(packages) : [];
    if (!path) throw new Error(`sharp's native code for ${platform} is not installed: @img/${pattern} is missing`);
    return path;
  });
}

/** The build plugin, for one of sharp's platform names: `linux-x64`. */
export function embedSharp(platform: string): BunPlugin {
  const files = nativeFiles(platform);
  const quoted = JSON.stringify;
  const contents = `
    import { loadNativeAddon } from ${quoted(join(root, "src", "host", "image", "native-addon.ts"))};
    ${files.map((path, i) => `import file${i} from ${quoted(join(packages, path))} with { type: "file" };`).join("\n")}
    export default loadNativeAddon(${quoted(`sharp-${dependencies.sharp}-${platform}`)}, [
      ${files.map((path, i) => `{ path: ${quoted(path)}, embedded: file${i} }`).join(", ")}
    ]);`;
  return {
    name: "embed-sharp",
    setup(build) {
      build.onLoad({ filter: /node_modules\/sharp\/dist\/sharp\.mjs$/ }, () => ({ contents, loader: "js" }));
    },
  };
}
