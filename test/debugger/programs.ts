// Small programs to debug. None of them waits for hardware, so they run alike wherever timing differs.
import { M6502_INSTRUCTIONS } from "../../cores/cpu/m6502/instruction-set.ts";
import { M68000_INSTRUCTIONS } from "../../cores/cpu/m68000/m68000.ts";
import { Z80_INSTRUCTIONS } from "../../cores/cpu/z80/instruction-set.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";

/** Counts in $10, fills page 2 and calls two levels deep, for ever. Its NMI counts in $11 and sums the pad into $12. */
const NES_PROGRAM = assemble(
  `       .org $8000
  reset:  ldx #$ff
          txs
          lda #0
          tay
          sta $10
          sta $11
          sta $12
          clc
          clv
  main:   inc $10       ; $800e
          ldx #4
  fill:   sta $0200,x   ; $8012
          dex
          bne fill
          jsr outer     ; $8018
          lda #$80
          sta $2000
          jmp main      ; $8020
          .pad $8030
  outer:  pha
          jsr inner     ; $8031
          pla
          rts
          .pad $8040
  inner:  lda $10
          sta $0300     ; $8042
          rts
          .pad $8050
  nmi:    pha
          inc $11
          lda #1
          sta $4016
          lsr a
          sta $4016
          lda $4016
          and #1
          adc $12
          sta $12
          pla
          rti
          .pad $8080
          .byte "HIGH SCORE", 0, "tab", 9, 34, 92, 200, 0, "cut"
          .pad $fffa
          .word nmi, reset, reset`,
  { instructionSet: M6502_INSTRUCTIONS },
);

/** An iNES file around program ROM. */
export function nesCartridge(program = NES_PROGRAM.bytes, mapper = 0) {
  const header = Buffer.alloc(16);
  header.write("NES\x1a");
  header.set([program.length / 0x4000, 0, mapper << 4], 4);
  return Buffer.concat([header, program]);
}

/** A Master System cartridge. */
export const Z80_PROGRAM = assemble(
  `       di
          ld sp,$dff0
          jp start
          .pad $100
  start:  ld hl,$c100
          ld b,3
  again:  ld (hl),b     ; $105
          inc hl
          djnz again
          ld a,$9f
          out ($7f),a   ; $10b
          call check
          in a,($dc)    ; $110
          jr start
          .pad $120
  check:  or a
          ret z
          ret nz
          .pad $7ff0
          .byte "TMR SEGA"
          .pad $8000`,
  { instructionSet: Z80_INSTRUCTIONS },
);

/** A Mega Drive cartridge. */
export const M68000_PROGRAM = assemble(
  `       .long $fffe00, start
          ${".long handler\n".repeat(62)}
          .byte "SEGA MEGA DRIVE "
          .pad $200
  start:  move.w #$1234,$ff0000.l
          move.b #$56,$ff0001.l
          move.b #$78,$ff0000.l
          move.l #$11223344,$ff0000.l
          move.w $ff0000.l,D0
          move.b $ff0001.l,D0
          trap #1
          nop
          trap #2
          nop
          trap #3
          bsr sub
          move.w #$8164,$c00004.l
          move #$2000,SR
  idle:   bra idle
          .pad $280
  sub:    nop
          rts
  handler: nop
          rte
          .pad $20000`,
  { instructionSet: M68000_INSTRUCTIONS },
);
