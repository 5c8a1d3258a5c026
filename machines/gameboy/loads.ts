/** The work that each of `GAME_BOY_RIGS` gives its chip. */
import { Sm83 } from "../../cores/cpu/sm83/sm83.ts";
import { GbApu } from "../../cores/sound/gb-apu/apu.ts";
import { GbPpu } from "../../cores/video/gb-ppu/ppu.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import type { Machine } from "../../src/emu/machine.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { scatter } from "../../src/emu/test-rig.ts";

const CHECKSUM_LOOP = `
start:  ld hl, 0
        ld de, $c000
@byte:  ld a, (hl+)
        call mix
        ld (de), a
        inc e
        jr nz, @byte
        inc b
        jp start
mix:    xor c
        add a, a
        jr nc, @keep
        swap a
@keep:  ld c, a
        ret`;

/** A checksum loop. */
export function loadCpu(machine: Machine): void {
  const cpu = new Sm83(machine.root);
  const memory = machine.memory.share(":ram", 0x10000);
  memory.bytes.set(assemble(CHECKSUM_LOOP, { instructionSet: cpu.instructionSet }).bytes);
  cpu.program.map([{ start: 0, end: 0xffff, memory }]);
}

/** A scrolling screen full of different tiles, with a window and 40 tall objects. */
export function loadPpu(machine: Machine): void {
  const ppu = new GbPpu(machine.root, { color: true, lines: { vblank() {}, stat() {}, hblank() {} } });
  ppu.vram.bytes.set(ppu.vram.bytes.map((_, address) => scatter(address)));
  machine.frameEnded.on(() => {
    const { frame } = machine.screen;
    for (let i = 0; i < ppu.oam.bytes.length; i++) ppu.oam.bytes[i] = (scatter(i) + frame) % 168;
    for (const index of [0xff68, 0xff6a]) {
      ppu.write(index, frame & 0x3f);
      ppu.write(index + 1, scatter(frame + index));
    }
    ppu.write(0xff43, frame & 0xff);
    ppu.write(0xff4a, 120);
    ppu.write(0xff4b, 7);
    ppu.write(0xff40, 0xf7);
  });
}

/** A new note on each of the four channels in every frame. */
export function loadApu(machine: Machine, left: Speaker): void {
  const [right, center] = ["rspeaker", "center"].map((tag) => new Speaker(machine.root, { tag }));
  const apu = new GbApu(machine.root, { color: true, left, right, center });
  for (let i = 0; i < 16; i++) apu.write(0xff30 + i, scatter(i));
  machine.frameEnded.on(() => {
    const pitch = scatter(machine.screen.frame);
    const registers = [
      [0x00, 0x80, 0xf2, pitch, 0x86],
      [0x00, 0x40, 0xa3, pitch, 0x85],
      [0x80, 0x00, 0x20, pitch, 0x85],
      [0x00, 0x00, 0x81, 0x41, 0x80],
      [0x77, 0xff, 0x80],
    ];
    for (const [offset, data] of registers.flat().entries()) apu.write(0xff10 + offset, data);
  });
}
