/** The supported boards, by iNES mapper number. */
import { UserError } from "../../../src/common/errors.ts";
import type { Device } from "../../../src/emu/device.ts";
import { Action53 } from "./action53.ts";
import type { Cartridge } from "./cartridge.ts";
import { Axrom, Bnrom, Camerica, Cnrom, ColorDreams, Gxrom, Nina001, Nrom, Uxrom } from "./discrete.ts";
import { Fme7 } from "./fme7.ts";
import { KB, type Mapper, type MapperOptions } from "./mapper.ts";
import { Mmc1 } from "./mmc1.ts";
import { Mmc2 } from "./mmc2.ts";
import { Mmc3 } from "./mmc3.ts";
import { Unrom512 } from "./unrom512.ts";

/** A kind of board, under MAME's tag. */
export interface CartridgeBoard {
  tag: string;
  name: string;
  Chip: new (slot: Device, options: MapperOptions) => Mapper;
}

const BOARDS = new Map<number, CartridgeBoard>([
  [0, { tag: "nrom", name: "NROM", Chip: Nrom }],
  [1, { tag: "sxrom", name: "SxROM (MMC-1)", Chip: Mmc1 }],
  [2, { tag: "uxrom", name: "UxROM", Chip: Uxrom }],
  [3, { tag: "cnrom", name: "CNROM", Chip: Cnrom }],
  [4, { tag: "txrom", name: "TxROM (MMC-3)", Chip: Mmc3 }],
  [7, { tag: "axrom", name: "AxROM", Chip: Axrom }],
  [9, { tag: "pxrom", name: "PxROM (MMC-2)", Chip: Mmc2 }],
  [10, { tag: "fxrom", name: "FxROM (MMC-4)", Chip: Mmc2 }],
  [11, { tag: "discrete_74x377", name: "Color Dreams", Chip: ColorDreams }],
  [28, { tag: "action53", name: "Action 53", Chip: Action53 }],
  [30, { tag: "unrom512", name: "UNROM 512", Chip: Unrom512 }],
  [34, { tag: "bnrom", name: "BxROM", Chip: Bnrom }],
  [66, { tag: "gxrom", name: "GxROM", Chip: Gxrom }],
  [69, { tag: "sunsoft_fme7", name: "Sunsoft FME-7", Chip: Fme7 }],
  [71, { tag: "bf9093", name: "Camerica BF9093", Chip: Camerica }],
]);
const NINA_001: CartridgeBoard = { tag: "nina001", name: "AVE Nina-001", Chip: Nina001 };

/** The board that a cartridge needs. Throws a `UserError` that names an unsupported mapper. */
export function boardFor({ mapper, submapper, patternRom }: Cartridge): CartridgeBoard {
  // Two unrelated boards share number 34.
  if (mapper === 34 && (submapper === 1 || (submapper === 0 && patternRom.length > 8 * KB))) return NINA_001;
  const board = BOARDS.get(mapper);
  if (board) return board;
  throw new UserError(`mapper ${mapper} is not supported (these are: ${[...BOARDS.keys()].join(", ")})`);
}
