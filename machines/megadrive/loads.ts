/** The work that each of `MEGA_DRIVE_RIGS` gives its chip. */
import { M68000 } from "../../cores/cpu/m68000/m68000.ts";
import { Ym2612 } from "../../cores/sound/ym2612/ym2612.ts";
import { Vdp } from "../../cores/video/sega315-5313/vdp.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";
import { runFromRam, scatter } from "../../src/emu/test-rig.ts";

const CHECKSUM_LOOP = `
        .long $f000, start
start:  suba.l a0,a0
        lea $4000.w,a1
        move.w #255,d7
@word:  move.w (a0)+,d0
        bsr.s mix
        move.l d1,(a1)+
        dbra d7,@word
        movem.l d0-d3,-(sp)
        movem.l (sp)+,d0-d3
        bra start
mix:    eor.w d0,d1
        add.l d1,d1
        bcc.s @keep
        addi.l #$1c,d1
@keep:  rol.w #3,d1
        rts`;

/** The display on and 320 pixels wide, with DMA, and both planes scrolled by line. */
const VDP_SETTINGS = [0x8154, 0x8004, 0x8230, 0x8407, 0x857e, 0x8b03, 0x8c81, 0x8d3e, 0x8f02, 0x9001];
/** DMA of 2 KB to the scroll and sprite tables, and of all the colours. */
const TABLE_TRANSFER = [0x9404, 0x7800, 0x0083];
const COLOR_TRANSFER = [0x9340, 0xc000, 0x0080];

/** A checksum loop, at the Mega Drive's clock. */
export function loadCpu(machine: Machine): void {
  runFromRam(new M68000(machine.root, { tag: "maincpu", divider: 7 }), CHECKSUM_LOOP);
}

/** Memory full of different tiles and 80 sprites. The scrolling, the sprites and the colours change in every frame. */
export function loadVdp(machine: Machine): void {
  const ignore = (): void => {};
  function readBus(address: number): number {
    const sprite = (address >> 3) & 0x7f;
    const word = (scatter(address) << 8) | scatter(address + 1);
    if (address & 2) return address & 4 ? 128 + (word % 320) : (word & 0xf00) | (sprite + 1);
    return address & 4 ? word : 112 + (word % 240);
  }
  const wiring = { readBus, holdBus: ignore, setInterruptLevel: ignore, setZ80Interrupt: ignore };
  const vdp = new Vdp(machine.root, { tag: "vdp", pal: false, wiring });
  for (const { bytes } of machine.memory.shares.values())
    bytes.set(bytes.map((_, address) => scatter(address * address)));
  machine.frameEnded.on(() => {
    const transfer = machine.screen.frame & 1 ? COLOR_TRANSFER : TABLE_TRANSFER;
    for (const word of [...VDP_SETTINGS, 0x9500, ...transfer]) vdp.writeControl(word, machine.now);
  });
}

/** Six voices with vibrato, one of which gets a new sound and a new note in each frame. */
export function loadFm(machine: Machine, speaker: Speaker): void {
  const fm = new Ym2612(machine.root, { tag: "ymsnd", divider: 7, center: speaker, left: speaker, volume: 10 });
  function write(register: number, data: number): void {
    fm.write((register >> 8) * 2, register & 0xff);
    fm.write(1, data);
  }
  machine.frameEnded.on(() => {
    const { frame } = machine.screen;
    const [bank, channel] = [frame & 1, frame % 3];
    const base = (bank << 8) + channel;
    write(0x22, 0x0b);
    write(0x28, 4 * bank + channel);
    for (let operator = base; operator < base + 16; operator += 4) {
      for (const [i, data] of [scatter(frame + operator) & 0x37, 20, 28, 9, 4, 0x48].entries())
        write(operator + 0x30 + 16 * i, data);
    }
    for (const [register, data] of [
      [0xa4, 0x22],
      [0xa0, scatter(frame)],
      [0xb0, frame & 0x3f],
      [0xb4, 0xc3],
    ])
      write(base + register, data);
    write(0x28, 0xf0 + 4 * bank + channel);
  });
}
