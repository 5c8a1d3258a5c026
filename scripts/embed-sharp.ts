/** A compiled program cannot find sharp's native code, so the build embeds it and swaps the module that loads it. */
import { join } from "node:path";
import type { BunPlugin } from "bun";
import { dependencies } from "../package.json";
import { sharpPackageFor } from "./targets.ts";

const root = join(import.meta.dir, "..");

/** The addon and then its library: where each is, and its path under `@img/`. */
function nativeFiles(platform: string): { file: string; path: string }[] {
  return Object.entries({ sharp: "lib/*.node", "sharp-libvips": "lib/libvips-cpp.*" }).map(([base, pattern]) => {
    const folder = sharpPackageFor(base, platform);
    const [inner] = new Bun.Glob(pattern).scanSync(folder);
    return { file: join(folder, inner), path: `${base}-${platform}/${inner}` };
  });
}

/** The build plugin, for one of sharp's platform names: `linux-x64`. */
export function embedSharp(platform: string): BunPlugin {
  const files = nativeFiles(platform);
  const quoted = JSON.stringify;
  const contents = `
    import { loadNativeAddon } from ${quoted(join(root, "src", "host", "image", "native-addon.ts"))};
    ${files.map(({ file }, i) => `import file${i} from ${quoted(file)} with { type: "file" };`).join("\n")}
    export default loadNativeAddon(${quoted(`sharp-${dependencies.sharp}-${platform}`)}, [
      ${files.map(({ path }, i) => `{ path: ${quoted(path)}, embedded: file${i} }`).join(", ")}
    ]);`;
  return {
    name: "embed-sharp",
    setup(build) {
      build.onLoad({ filter: /node_modules\/sharp\/dist\/sharp\.mjs$/ }, () => ({ contents, loader: "js" }));
    },
  };
}
