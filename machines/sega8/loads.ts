/** The work that each of `SEGA_8_BIT_RIGS` gives its chip. */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Sn76489 } from "../../cores/sound/sn76489.ts";
import { SegaVdp } from "../../cores/video/sega-vdp/sega-vdp.ts";
import { Tms9918 } from "../../cores/video/tms9918/tms9918.ts";
import type { Vdp } from "../../cores/video/tms9918/vdp.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";
import { runFromRam, scatter } from "../../src/emu/test-rig.ts";

const CHECKSUM_LOOP = `
start:  ld ix,0
        ld hl,$8000
        ld b,l
@byte:  ld a,(ix+0)
        call mix
        ld (hl),a
        inc hl
        inc ix
        djnz @byte
        ld de,$9000
        ld c,32
        lddr
        jr start
mix:    xor e
        sla a
        jr nc,@keep
        adc a,$1c
@keep:  ld e,a
        ret`;

/** A checksum loop and a copy, at the Master System's clock. */
export function loadCpu(machine: Machine): void {
  runFromRam(new Z80(machine.root, { tag: "maincpu", divider: 3 }), CHECKSUM_LOOP);
}

/** A new note on each channel in every frame. */
export function loadPsg(machine: Machine, speaker: Speaker): void {
  const psg = new Sn76489(machine.root, { tag: "psg", model: "segapsg", divider: 3, speakers: [speaker] });
  machine.frameEnded.on(() => {
    for (let channel = 0x80; channel < 0x100; channel += 0x20) {
      const note = scatter(machine.screen.frame + channel);
      for (const data of [channel | (note & 0x0f), 4 + (note >> 4), channel | 0x12]) psg.write(data);
    }
  });
}

/** Memory full of different tiles and sprites, with colours and a scroll that change in every frame. */
function exercise(vdp: Vdp, registers: readonly number[]): void {
  vdp.vram.set(vdp.vram.map((_, address) => scatter(address)));
  vdp.machine.frameEnded.on(() => {
    const { frame } = vdp.screen;
    const commands = [frame & 0xff, 0x88, ...registers.flatMap((value, number) => [value, 0x80 + number])];
    for (const data of commands) vdp.writeCommand(data);
    vdp.writeCommand(frame & 31);
    vdp.writeCommand(vdp.isOriginal ? 0x40 : 0xc0);
    vdp.writeData(scatter(frame));
  });
}

export function loadTms9918(machine: Machine): void {
  exercise(new Tms9918(machine.root, { onInterrupt: () => {} }), [0x02, 0x42, 0x0e, 0xff, 0x03, 0x76, 0x03, 0x01]);
}

export function loadSegaVdp(machine: Machine): void {
  exercise(new SegaVdp(machine.root, { model: "ntsc", onInterrupt: () => {} }), [0x26, 0x42]);
}
