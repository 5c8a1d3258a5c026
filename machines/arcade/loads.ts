/** The work that each of `ARCADE_RIGS` gives its chip. */
import { I8080 } from "../../cores/cpu/i8080/i8080.ts";
import { NamcoWsg } from "../../cores/sound/namco-wsg.ts";
import { GalaxianVideo } from "../../cores/video/galaxian/video.ts";
import { PacmanVideo } from "../../cores/video/pacman.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";
import { runFromRam, scatter } from "../../src/emu/test-rig.ts";

const CHECKSUM_LOOP = `
start:  lxi d,0
        lxi h,$8000
@byte:  ldax d
        call mix
        mov m,a
        inx d
        inr l
        jnz @byte
        jmp start
mix:    xra c
        add a
        jnc @keep
        aci $1c
@keep:  mov c,a
        ret`;

function noise(length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => scatter(index));
}

/** Fills some memory differently in every frame. */
function keepChanging(machine: Machine, memory: Uint8Array): Uint8Array {
  const source = noise(memory.length + 0x100);
  machine.frameEnded.on(() => memory.set(source.subarray(machine.screen.frame & 0xff).subarray(0, memory.length)));
  return memory;
}

/** A checksum loop, at about Space Invaders' clock. */
export function loadCpu(machine: Machine): void {
  runFromRam(new I8080(machine.root, { tag: "maincpu", divider: 9 }), CHECKSUM_LOOP);
}

/** A new note on each voice in every frame. */
export function loadWsg(machine: Machine, speaker: Speaker): void {
  const sound = new NamcoWsg(machine.root, { divider: 192, waves: noise(0x100), speaker });
  sound.enable(true);
  machine.frameEnded.on(() => {
    for (let at = 0x11; at < 0x20; at += 5) {
      for (const [offset, data] of [0, scatter(machine.screen.frame + at), 1, 0, 10].entries())
        sound.write(at + offset, data);
    }
  });
}

/** Every tile and sprite changes in every frame. */
export function loadPacmanVideo(machine: Machine): void {
  const [tiles, colors, sprites, positions] = [0x400, 0x400, 16, 16].map((size) =>
    keepChanging(machine, new Uint8Array(size)),
  );
  const memory = { tiles, colors, sprites, positions, shapes: noise(0x2000), proms: noise(0x120) };
  new PacmanVideo(machine.root, { memory, onVblank: () => {} });
}

/** The same, with stars. */
export function loadGalaxianVideo(machine: Machine): void {
  const video = new GalaxianVideo(machine.root, {
    shapes: noise(0x1000),
    prom: noise(32),
    isScramble: false,
    onVblank: () => {},
  });
  keepChanging(machine, video.tiles.bytes);
  keepChanging(machine, video.objects.bytes);
  machine.frameEnded.on(() => video.enableStars(true));
}
