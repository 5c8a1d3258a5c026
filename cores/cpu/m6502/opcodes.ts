/** The 6502's opcode table, which feeds execution, the disassembler and the assembler. Names are MAME's. */

/** For each addressing mode, how its operand is written: `%` stands for the number. */
export const MODES = {
  imp: { syntax: "", size: 0 },
  acc: { syntax: "a", size: 0 },
  imm: { syntax: "#%", size: 1 },
  rel: { syntax: "%", size: 1 },
  zpg: { syntax: "%", size: 1 },
  zpx: { syntax: "%, x", size: 1 },
  zpy: { syntax: "%, y", size: 1 },
  izx: { syntax: "(%, x)", size: 1 },
  izy: { syntax: "(%), y", size: 1 },
  abs: { syntax: "%", size: 2 },
  abx: { syntax: "%, x", size: 2 },
  aby: { syntax: "%, y", size: 2 },
  ind: { syntax: "(%)", size: 2 },
} as const;

export type Mode = keyof typeof MODES;

/** What one opcode does, and to what. */
export interface Opcode {
  mnemonic: string;
  mode: Mode;
  /** False for the opcodes that MOS left out of its manual. */
  documented: boolean;
}

// Eight opcodes a row. Upper case marks the undocumented ones.
const TABLE = `
  brk.imp ora.izx KIL.imp SLO.izx NOP.zpg ora.zpg asl.zpg SLO.zpg
  php.imp ora.imm asl.acc ANC.imm NOP.abs ora.abs asl.abs SLO.abs
  bpl.rel ora.izy KIL.imp SLO.izy NOP.zpx ora.zpx asl.zpx SLO.zpx
  clc.imp ora.aby NOP.imp SLO.aby NOP.abx ora.abx asl.abx SLO.abx
  jsr.abs and.izx KIL.imp RLA.izx bit.zpg and.zpg rol.zpg RLA.zpg
  plp.imp and.imm rol.acc ANC.imm bit.abs and.abs rol.abs RLA.abs
  bmi.rel and.izy KIL.imp RLA.izy NOP.zpx and.zpx rol.zpx RLA.zpx
  sec.imp and.aby NOP.imp RLA.aby NOP.abx and.abx rol.abx RLA.abx
  rti.imp eor.izx KIL.imp SRE.izx NOP.zpg eor.zpg lsr.zpg SRE.zpg
  pha.imp eor.imm lsr.acc ASR.imm jmp.abs eor.abs lsr.abs SRE.abs
  bvc.rel eor.izy KIL.imp SRE.izy NOP.zpx eor.zpx lsr.zpx SRE.zpx
  cli.imp eor.aby NOP.imp SRE.aby NOP.abx eor.abx lsr.abx SRE.abx
  rts.imp adc.izx KIL.imp RRA.izx NOP.zpg adc.zpg ror.zpg RRA.zpg
  pla.imp adc.imm ror.acc ARR.imm jmp.ind adc.abs ror.abs RRA.abs
  bvs.rel adc.izy KIL.imp RRA.izy NOP.zpx adc.zpx ror.zpx RRA.zpx
  sei.imp adc.aby NOP.imp RRA.aby NOP.abx adc.abx ror.abx RRA.abx
  NOP.imm sta.izx NOP.imm SAX.izx sty.zpg sta.zpg stx.zpg SAX.zpg
  dey.imp NOP.imm txa.imp ANE.imm sty.abs sta.abs stx.abs SAX.abs
  bcc.rel sta.izy KIL.imp SHA.izy sty.zpx sta.zpx stx.zpy SAX.zpy
  tya.imp sta.aby txs.imp SHS.aby SHY.abx sta.abx SHX.aby SHA.aby
  ldy.imm lda.izx ldx.imm LAX.izx ldy.zpg lda.zpg ldx.zpg LAX.zpg
  tay.imp lda.imm tax.imp LXA.imm ldy.abs lda.abs ldx.abs LAX.abs
  bcs.rel lda.izy KIL.imp LAX.izy ldy.zpx lda.zpx ldx.zpy LAX.zpy
  clv.imp lda.aby tsx.imp LAS.aby ldy.abx lda.abx ldx.aby LAX.aby
  cpy.imm cmp.izx NOP.imm DCP.izx cpy.zpg cmp.zpg dec.zpg DCP.zpg
  iny.imp cmp.imm dex.imp SBX.imm cpy.abs cmp.abs dec.abs DCP.abs
  bne.rel cmp.izy KIL.imp DCP.izy NOP.zpx cmp.zpx dec.zpx DCP.zpx
  cld.imp cmp.aby NOP.imp DCP.aby NOP.abx cmp.abx dec.abx DCP.abx
  cpx.imm sbc.izx NOP.imm ISB.izx cpx.zpg sbc.zpg inc.zpg ISB.zpg
  inx.imp sbc.imm nop.imp SBC.imm cpx.abs sbc.abs inc.abs ISB.abs
  beq.rel sbc.izy KIL.imp ISB.izy NOP.zpx sbc.zpx inc.zpx ISB.zpx
  sed.imp sbc.aby NOP.imp ISB.aby NOP.abx sbc.abx inc.abx ISB.abx`;

/** All 256 opcodes. */
export const OPCODES: readonly Opcode[] = TABLE.trim()
  .split(/\s+/)
  .map((cell) => {
    const [name, mode] = cell.split(".");
    return { mnemonic: name.toLowerCase(), mode: mode as Mode, documented: name === name.toLowerCase() };
  });
