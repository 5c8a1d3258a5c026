// What takes long or needs other programs: memory over 100,000 frames, films in ffmpeg, and real BASIC.
import { join } from "node:path";
import { spawn } from "../../support/executable.ts";
import { lua } from "../../support/lua.ts";
import { type Case, packaged, type Suite, tool } from "../suite.ts";

/** Garbage comes and goes by this much. A leak of 200 bytes a frame is more. */
const SWING_MIB = 16;

function* memory(): Generator<Case> {
  const script = `local lowest = {}
    for frame = 1, 100000 do
      for offset = 0, 999 do memory:read_u8(0x4000 + offset) end
      for i = 1, 10 do screen:draw_box(i, i, 40, 40) screen:draw_text(0, 8 * i, tostring(machine.time)) end
      emu.add_machine_frame_notifier(function() end):unsubscribe()
      if frame % 500 == 0 then
        local file, fifth = io.open("/proc/self/status"), (frame - 1) // 20000 + 1
        lowest[fifth] = math.min(lowest[fifth] or math.huge, tonumber(file:read("a"):match("VmRSS:%s*(%d+)")) // 1024)
        file:close()
      end
      emu.wait_next_frame()
    end
    print(table.unpack(lowest))`;
  const { lines, stderr } = lua(script, { system: "pacman", args: ["-str", "2000"], timeout: 900_000 });
  const sizes = lines[0].split(" ").map(Number);
  yield {
    name: "100,000 frames",
    passed: sizes[4] - sizes[1] < SWING_MIB,
    detail: `MiB in each fifth: ${sizes} ${stderr}`,
  };
}

function* films(): Generator<Case> {
  for (const format of ["avi", "mng"]) {
    const { cwd } = lua(`emu.register_frame_done(function() screen:draw_box(0, 0, 9, 9, 0, 0xff123456) end)
      machine.video:begin_recording("film.${format}", "${format}")
      for _ = 1, 30 do emu.wait_next_frame() end
      machine.video:end_recording()`);
    const path = join(cwd, "snap", `film.${format}`);
    const { bytes, stderr } = spawn(
      format === "avi"
        ? ["ffmpeg", "-v", "error", "-i", path, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
        : ["/usr/bin/convert", path, "-depth", "8", "rgb:-"],
    );
    const [frames, at] = [bytes.length / (256 * 240 * 3), 3 * (4 * 256 + 4)];
    const passed = Math.abs(frames - 30) <= 1 && bytes.toString("hex", at, at + 3) === "123456" && stderr === "";
    yield { name: format, passed, detail: `${frames} frames ${stderr}` };
  }
}

function* basic(): Generator<Case> {
  const script = `local deck = machine.cassettes[":cassette"]
    local function enter(text, seconds)
      machine.natkeyboard:post_coded(text .. "{ENTER}")
      repeat emu.wait(0.1) until not machine.natkeyboard.is_posting
      emu.wait(seconds)
    end
    deck:create("new.tap")
    enter("POKE 40000,77", 1) enter('SAVE "a" CODE 40000,1', 1) enter("", 12)
    deck:unload() memory:write_u8(40000, 0) deck:load("new.tap")
    enter('LOAD "" CODE', 0) deck:play() emu.wait(12)
    print(memory:read_u8(40000))`;
  const { lines, stderr } = lua(script, { system: "spectrum", args: ["-nodemo", "-str", "90"] });
  yield { name: "type, save, change the tape and load", passed: lines[0] === "77", detail: `${lines} ${stderr}` };
}

export const suites: Suite[] = [
  { name: "lua memory", needs: [{ what: "Linux", path: "/proc/self/status" }], slow: true, run: memory },
  { name: "lua films", needs: [tool("ffmpeg"), packaged("imagemagick", "/usr/bin/convert")], run: films },
  { name: "lua at BASIC", needs: [packaged("opense-basic", "/usr/share/spectrum-roms/opense.rom")], run: basic },
];
