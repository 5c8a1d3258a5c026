/** The work that each of `NES_RIGS` gives its chip. */
import { M6502 } from "../../cores/cpu/m6502/m6502.ts";
import { RP2A03 } from "../../cores/cpu/rp2a03/rp2a03.ts";
import { Apu2a03 } from "../../cores/sound/apu2a03/apu2a03.ts";
import { Ppu2c02 } from "../../cores/video/ppu2c02/ppu2c02.ts";
import { NTSC } from "../../cores/video/ppu2c02/timing.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";
import { scatter } from "../../src/emu/test-rig.ts";

const ORIGIN = 0xff00;
const CHECKSUM_LOOP = `
start:  ldx #0
        lda #>start
        sta $11
@byte:  txa
        tay
        lda ($10), y
        jsr mix
        sta $0200, x
        inx
        bne @byte
        inc $12
        jmp start
mix:    eor $13
        asl a
        bcc @keep
        adc #$1c
@keep:  sta $13
        rts
        .pad $fffc
        .word start, start`;

/** A checksum loop, at the NES's clock. */
export function loadCpu(machine: Machine): void {
  const cpu = new M6502(machine.root, { tag: "maincpu", type: "m6502", name: "MOS 6502", divider: RP2A03.divider });
  const memory = machine.memory.share(":ram", 0x10000);
  memory.bytes.set(assemble(CHECKSUM_LOOP, { instructionSet: cpu.instructionSet, origin: ORIGIN }).bytes, ORIGIN);
  cpu.program.map([{ start: 0, end: 0xffff, memory }]);
}

/** A scrolling screen full of different tiles, with 64 sprites. */
export function loadPpu(machine: Machine): void {
  const ppu = new Ppu2c02(machine.root, { standard: NTSC, setNmi: () => {} });
  const memory = machine.memory.share(":vram", 0x4000);
  memory.bytes.set(memory.bytes.map((_, address) => scatter(address)));
  ppu.bus.map([{ start: 0, end: 0x3fff, memory }]);
  machine.frameEnded.on(() => {
    const { frame } = machine.screen;
    for (let i = 0; i < 256; i++) ppu.write(0x2004, (scatter(i) + frame) & 0xff);
    for (const data of [0x3f, frame & 0x1f]) ppu.write(0x2006, data);
    ppu.write(0x2007, scatter(frame));
    ppu.write(0x2000, 0);
    for (const data of [frame & 0xff, 0]) ppu.write(0x2005, data);
    ppu.write(0x2001, 0x1e);
  });
}

/** A new note on each of the four tone channels in every frame. */
export function loadApu(machine: Machine, speaker: Speaker): void {
  const { sound: standard, divider } = RP2A03;
  const apu = new Apu2a03(machine.root, { standard, divider, speaker, setIrq: () => {}, requestSample: () => {} });
  machine.frameEnded.on(() => {
    apu.write(0x4015, 0x0f);
    for (let port = 0x4000; port < 0x4010; port += 4) {
      const registers = [0xbc, 0x08, scatter(machine.screen.frame + port) & 0x7f, 0x09];
      for (const [offset, data] of registers.entries()) apu.write(port + offset, data);
    }
  });
}
