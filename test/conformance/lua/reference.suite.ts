// Every member that MAME's manual or MBDesu's definitions name must be there, and other people's scripts must run.
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeDemo } from "../../support/demos.ts";
import { scratch, vblank } from "../../support/executable.ts";
import { EXAMPLES } from "../../support/lua.ts";
import { type Case, material, type Suite, shared } from "../suite.ts";

const MANUAL = ["lua-0.255.txt", "lua-bitmaps-and-textures.txt"].map((name) => shared(`reference/${name}`));
const TUTORIALS = ["lua-0.255.txt", "lua-0.158.txt"].map((name) => shared(`reference/${name}`));
const AUTOBOOT = material("dsync89/mess-curated-autoboot-scripts", "");
const DEFINITIONS = material("MBDesu/mame-lua", "library");

/** The class that each of the manual's headings is about. */
const HEADINGS = `Containers=container,Notifier subscription=notifier_subscription,Attotime=attotime,
  MAME machine manager=mame_machine_manager,Running machine=running_machine,Video manager=video_manager,
  Sound manager=sound_manager,Output manager=output_manager,Parameters manager=parameters_manager,
  UI manager=mame_ui_manager,System driver metadata=game_driver,Lua plugin=plugin,Symbol table=symbol_table,
  Parsed expression=parsed_expression,Symbol entry=symbol_entry,Debugger manager=debugger_manager,
  Device debugger interface=device_debug,Breakpoint=breakpoint,Watchpoint=watchpoint,
  Expression error=expression_error,Device=device,Palette device=device_palette,Screen device=screen_device,
  Cassette image device=cassette_image_device,Image device interface=device_image,Slot device interface=device_slot,
  Device state entry=device_state_entry,Media image format=image_device_format,Slot option=slot_option,
  I/O port manager=ioport_manager,Natural keyboard manager=natural_keyboard,
  Keyboard input device=keyboard_input_device,I/O port=ioport_port,I/O port field=ioport_field,
  Live I/O port field state=ioport_field_live,Input type=input_type_entry,Input manager=input_manager,
  Input code poller=input_code_poller,Input sequence poller=input_sequence_poller,Input sequence=input_seq,
  Host input device class=input_class,Host input device=input_device,Host input device item=input_device_item,
  UI input manager=ui_input_manager,Memory manager=memory_manager,Address space=address_space,
  Pass-through handler=memory_passthrough_handler,Address map=address_map,Address map entry=address_map_entry,
  Address map handler data=map_handler_data,Memory share=memory_share,Memory bank=memory_bank,
  Memory region=memory_region,Bitmap=bitmap,Render texture=render_texture,Render manager=render_manager`;
const CLASSES = new Map(HEADINGS.split(/,\s*/).map((pair) => pair.split("=") as [string, string]));

interface Named {
  /** A class, or the path of a table. */
  owner: string;
  name: string;
  isWritable?: boolean;
}

function* namedInManual(): Generator<Named> {
  let [owner, isMaking] = ["", false];
  for (const line of MANUAL.flatMap(({ path }) => readFileSync(path, "utf8").split("\n"))) {
    owner = CLASSES.get(line) ?? owner;
    isMaking = line === "Instantiation" || (isMaking && !/^(Methods|Properties)$/.test(line));
    const [, object, name, widths, rest] =
      /^([a-z][\w.]*)[.:](\w+)(\{.*\})?(\(.*\)|(?:\[\])?(?: \(read.*\))?)$/.exec(line) ?? [];
    if (object?.startsWith("emu")) yield { owner: object, name };
    else if (object && !isMaking && object !== "manager.machine") {
      for (const width of widths?.match(/\d+/g) ?? [""]) {
        const isWritable = rest.includes("read/write");
        yield { owner: object === "container" ? "render_container" : owner, name: name + width, isWritable };
      }
    }
  }
}

const THEIR_NAMES: Record<string, string> = {
  ...{ manager: "mame_machine_manager", ui_manager: "mame_ui_manager", driver_metadata: "game_driver" },
  ...{ debug_breakpoint: "breakpoint", debug_watchpoint: "watchpoint", device_enumerator: "container" },
  ...{ passthrough_handler: "memory_passthrough_handler", user_settings: "render_container_settings" },
};
/** Only a layout, a thread or MAME's own menus have objects of these. */
const NEVER_MADE = ["layout_view_item", "mame_thread", "menu_item"];

function* namedInDefinitions(): Generator<Named> {
  for (const file of readdirSync(DEFINITIONS.path).filter((name) => !NEVER_MADE.includes(name.replace(".lua", "")))) {
    let current = "";
    for (const line of readFileSync(join(DEFINITIONS.path, file), "utf8").split("\n")) {
      current = /^---@class (\w+)/.exec(line)?.[1] ?? current;
      const [, owner = current, name] = /^(?:function ([\w.]+)[.:]|---@field )(\w+)/.exec(line) ?? [];
      if (name) yield { owner: THEIR_NAMES[owner] ?? owner, name };
    }
  }
}

/** Asks a real object of each class. */
async function* walk(named: Iterable<Named>): AsyncGenerator<Case> {
  const members = [...new Map([...named].map((each) => [`${each.owner}.${each.name}`, each]))];
  const checks = members.map(
    ([key, { owner, name, isWritable }]) => `check("${key}", "${owner}", "${name}", ${!!isWritable})`,
  );
  const script = `${EXAMPLES}
    local function check(key, owner, name, is_writable)
      print(key, pcall(function()
        local object = examples[owner] or load("return " .. owner)()
        local members = (getmetatable(object) or {}).__members or { object, {} }
        assert(members[1][name] or members[2][name], "is missing")
        local value = object[name]
        if is_writable then object[name] = value end
      end))
    end
    ${checks.join("\n")}
    os.exit()`;
  const cwd = scratch();
  writeFileSync(join(cwd, "walk.lua"), script);
  const { stdout, stderr } = vblank(
    ["spectrum", "-demo", "-autoboot_script", "walk.lua", "-debug", "-debugger", "none"],
    { cwd },
  );
  const lines = new Map(stdout.split("\n").map((line) => [line.split("\t")[0], line]));
  for (const [name] of members)
    yield { name, passed: lines.get(name) === `${name}\ttrue`, detail: lines.get(name) ?? stderr };
}

/** What the tutorials type, on the NES with its A for the 68000's D0. */
async function* tutorials(): AsyncGenerator<Case> {
  for (const { path, what } of TUTORIALS) {
    const typed = [...readFileSync(path, "utf8").matchAll(/^(?:\[MAME\])?>>? (.*)$/gm)]
      .map(([, line]) => line)
      .join("\n");
    for (const [system, register, size] of [
      ["genesis", "D0", "320x224"],
      ["nes", "A", "256x240"],
    ]) {
      const stdin = `emu.wait(1)\n${typed.replaceAll("D0", register)}`;
      const { status, stdout, stderr } = vblank([system, "-demo", "-console", "-nothrottle", "-sound", "none"], {
        stdin,
      });
      const missing = [size, ":maincpu", register, "255", "program"].filter(
        (line) => !stdout.split("\n").includes(line),
      );
      yield {
        name: `${what} on ${system}`,
        passed: status === 0 && missing.length === 0,
        detail: `${missing} ${stderr}`,
      };
    }
  }
}

/** They are for other computers, but all type and work a recorder, which the Spectrum has. */
async function* autobootScripts(): AsyncGenerator<Case> {
  const cwd = scratch();
  symlinkSync(AUTOBOOT.path, join(cwd, "autoboot_scripts"));
  writeFileSync(join(cwd, "game.tap"), Buffer.from([3, 0, 0xff, 1, 0xfe]));
  writeFileSync(join(cwd, "game.sna"), Buffer.alloc(49179, 0x76));
  writeFileSync(join(cwd, "game.scr"), Buffer.alloc(6912));
  const media = ["-dump", "game.sna", "-quik", "game.scr", "-cass", "game.tap"];
  const args = [...(await writeDemo("spectrum", cwd)), ...media, "-bench", "8"];
  for (const name of readdirSync(AUTOBOOT.path).filter((each) => each.endsWith(".lua"))) {
    const { status, stderr } = vblank([...args, "-autoboot_script", `autoboot_scripts/${name}`], { cwd });
    yield { name, passed: status === 0, detail: stderr };
  }
}

export const suites: Suite[] = [
  { name: "lua members in MAME's manual", needs: MANUAL, run: () => walk(namedInManual()) },
  {
    name: "lua members in MBDesu's definitions",
    needs: [DEFINITIONS],
    run: () => walk(namedInDefinitions()),
  },
  { name: "lua tutorials", needs: TUTORIALS, run: tutorials },
  {
    name: "lua scripts by dsync89",
    needs: [AUTOBOOT],
    slow: true,
    // It is for a computer with a fourth kind of media.
    knownFailures: ["mtx_cass.lua"],
    run: autobootScripts,
  },
];
