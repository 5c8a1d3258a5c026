/** The fixed words of build scripts: systems, platforms, kinds, toolsets and flags. */

/** What `--os` takes and `os.get` gives. */
export const SYSTEMS = ["bsd", "linux", "macosx", "solaris", "windows"];

/** What `--cc` and `toolset` take. */
export const TOOLSETS = ["gcc", "clang", "cc65"];

/** What `kind` takes. */
export const KINDS = ["ConsoleApp", "WindowedApp", "StaticLib", "SharedLib"];

/** What a platform means to gcc. */
export interface Platform {
  /** Follows the configuration's name in `make config=`. */
  suffix: string;
  /** For the compiler and the linker. */
  options: string[];
  libraries?: string;
  /** Starts the names of its tools. */
  toolPrefix?: string;
}

const ARCH_32 = ["-arch i386", "-arch ppc"];
const ARCH_64 = ["-arch x86_64", "-arch ppc64"];

/** The platforms that can be built. Any other that a script may name is passed over. */
export const PLATFORMS: Readonly<Record<string, Platform>> = {
  Native: { suffix: "", options: [] },
  x32: { suffix: "32", options: ["-m32"], libraries: "/usr/lib32" },
  x64: { suffix: "64", options: ["-m64"], libraries: "/usr/lib64" },
  Universal: { suffix: "univ", options: [ARCH_32[0], ARCH_64[0], ARCH_32[1], ARCH_64[1]] },
  Universal32: { suffix: "univ32", options: ARCH_32 },
  Universal64: { suffix: "univ64", options: ARCH_64 },
  PS3: { suffix: "ps3", options: [], toolPrefix: "ppu-lv2-" },
};

/** What `platforms` takes. */
export const PLATFORM_NAMES = [
  ...Object.keys(PLATFORMS),
  "Xbox360",
  "ARM",
  "ARM64",
  "Durango",
  "Orbis",
  "NX32",
  "NX64",
];

/** The flags that gcc and clang act on in any language. */
export const GCC_FLAGS: Readonly<Record<string, string>> = {
  EnableAVX: "-mavx",
  EnableAVX2: "-mavx2",
  EnableSSE: "-msse",
  EnableSSE2: "-msse2",
  ExtraWarnings: "-Wall",
  FatalWarnings: "-Werror",
  FloatFast: "-ffast-math",
  FloatStrict: "-ffloat-store",
  NoFramePointer: "-fomit-frame-pointer",
  Optimize: "-O2",
  OptimizeSize: "-Os",
  OptimizeSpeed: "-O3",
  PedanticWarnings: "-Wall -Wextra -pedantic",
  Symbols: "-g",
  UnsignedChar: "-funsigned-char",
};

/** The flags that they act on in C++. */
export const GCC_CXX_FLAGS: Readonly<Record<string, string>> = {
  Cpp11: "-std=c++11",
  Cpp14: "-std=c++14",
  Cpp17: "-std=c++17",
  Cpp20: "-std=c++20",
  CppLatest: "-std=c++2b",
  NoExceptions: "-fno-exceptions",
  NoRTTI: "-fno-rtti",
};

/** The flags that cc65 acts on. */
export const CC65_FLAGS: Readonly<Record<string, string>> = {
  FatalWarnings: "-W error",
  Optimize: "-Or",
  OptimizeSize: "-O",
  OptimizeSpeed: "-Oirs",
};

const OTHER_FLAGS = `ATL C7DebugInfo DebugEnvsDontMerge DebugEnvsInherit DebugRuntime DeploymentContent
  EnableMinimalRebuild FastCall FullSymbols GenerateMapFiles LinkSupportCircularDependencies Managed MFC MinimumWarnings
  NativeWChar No64BitChecks NoBufferSecurityCheck NoEditAndContinue NoImportLib NoIncrementalLink NoJMC NoManifest
  NoMinimalRebuild NoMultiProcessorCompilation NoNativeWChar NoOptimizeLink NoPCH NoRuntimeChecks NoWinMD NoWinRT ObjcARC
  ReleaseRuntime SEH SingleOutputDir StaticATL StaticRuntime Unicode Unsafe UseFullPaths UseLDResponseFile
  UseObjectResponseFile WinMain`.split(/\s+/);

/** What `flags` takes. */
export const FLAGS = [...Object.keys(GCC_FLAGS), ...Object.keys(GCC_CXX_FLAGS), ...OTHER_FLAGS];
