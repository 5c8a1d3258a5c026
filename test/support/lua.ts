// Runs Lua in dist/vblank.
import { folderWith, vblank } from "./executable.ts";

const PRELUDE = `machine = manager.machine cpu = machine.devices[":maincpu"] memory = cpu.spaces.program screen = machine.screens:at(1) `;

interface Run {
  system?: string;
  args?: string[];
  files?: Record<string, string | Uint8Array>;
  timeout?: number;
}

/** Runs a script on a demo, with `machine`, `cpu`, `memory` and `screen` set, until it ends or for 20 emulated seconds. */
export function lua(script: string, { system = "nes", args = [], files, timeout }: Run = {}) {
  const cwd = folderWith({ "script.lua": `${PRELUDE}${script}\nmachine:exit()`, ...files });
  const common = ["-demo", "-autoboot_script", "script.lua", "-nothrottle", "-sound", "none", "-str", "20"];
  const result = vblank([system, ...common, ...args], { cwd, timeout });
  return { ...result, lines: result.stdout.replaceAll("\t", " ").trimEnd().split("\n") };
}

/** Lua that sets `examples` to an object of each class, on a Spectrum with the debugger. */
export const EXAMPLES = `${PRELUDE}
  local function first(items) for _, item in pairs(items) do return item end end
  local symbols, input, port = emu.symbol_table(cpu), machine.input, machine.ioport.ports[":LINE0"]
  local image, slot, render = machine.images[":cassette"], machine.slots[":exp"], machine.render
  local keyboard, bitmap, entry = input.device_classes.keyboard, emu.bitmap_argb32(2, 2), memory.map.entries[1]
  local option = manager.options.entries.speed
  cpu.debug:bpset(0)
  cpu.debug:wpset(memory, "r", 0, 1)
  examples = { emu = emu }
  for _, object in pairs({
    machine.devices, emu.add_machine_frame_notifier(print), machine.time, manager, machine, machine.video, machine.sound,
    machine.output, machine.parameters, manager.ui, machine.system, first(manager.plugins), manager.options, option,
    symbols, emu.parsed_expression(symbols), symbols:add("x"), select(2, pcall(emu.parsed_expression, symbols, "(")),
    machine.debugger, cpu.debug, cpu.debug:bplist()[1], cpu.debug:wplist(memory)[1], cpu, cpu.state.PC, screen,
    first(machine.palettes), first(machine.palettes).palette, machine.cassettes[":cassette"], image,
    first(image.formatlist), slot, first(slot.options), machine.ioport, machine.ioport.types[1], port, port.live,
    port:field(1), port:field(1).live, machine.natkeyboard, first(machine.natkeyboard.keyboards), input,
    input:switch_code_poller(), input:switch_sequence_poller(), emu.input_seq(), input:code_from_token("KEYCODE_A"),
    keyboard, keyboard.devices[1], keyboard.devices[1].items[1], machine.uiinput, machine.memory, memory,
    memory:install_read_tap(0, 0, "tap", print), memory.map, entry, entry.read, first(machine.memory.shares),
    first(machine.memory.banks), first(machine.memory.regions), bitmap, render, render:texture_alloc(bitmap),
    render.ui_container, render.ui_container.user_settings, render.ui_target, render.ui_target.current_view,
    emu.render_bounds(), emu.render_color(), emu.file("r"), emu.item(0),
  }) do examples[getmetatable(object).__name] = object end
`;
