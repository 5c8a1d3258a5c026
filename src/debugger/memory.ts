/** How the debugger reads and writes memory. Reads leave the machine as it is unless side effects are asked for. */
import { hex } from "../common/text.ts";
import type { Machine } from "../emu/machine.ts";
import type { AddressSpace } from "../emu/memory/address-space.ts";
import type { Memory } from "../emu/memory/memory.ts";

/** What a read gives where there is no memory. */
const MISSING = 0xff;

/** Bytes by address. */
export interface ByteStore {
  bigEndian: boolean;
  read(address: number, count: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
}

function gather(count: number, byteAt: (index: number) => number): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let i = 0; i < count; i++) bytes[i] = byteAt(i);
  return bytes;
}

/** Whether the next two bytes make one cycle of a 16-bit bus, which is how its devices expect to get them. */
function isWord(space: AddressSpace, { address, left }: { address: number; left: number }): boolean {
  return space.dataBits === 16 && address % 2 === 0 && left >= 2;
}

function readOverBus(space: AddressSpace, { start, count }: { start: number; count: number }): Uint8Array {
  const bytes = Buffer.alloc(count);
  for (let i = 0; i < count; ) {
    const address = (start + i) & space.mask;
    if (isWord(space, { address, left: count - i })) i = bytes.writeUInt16BE(space.read16(address), i);
    else bytes[i++] = space.read8(address);
  }
  space.device.machine.wasEdited.emit();
  return bytes;
}

/** A space as its CPU sees it: addresses wrap, ROM ignores writes and devices react to them. */
export function spaceStore(space: AddressSpace, { sideEffects = false }: { sideEffects?: boolean } = {}): ByteStore {
  return {
    bigEndian: space.dataBits === 16,
    read: (start, count) =>
      sideEffects ? readOverBus(space, { start, count }) : gather(count, (i) => space.peek(start + i)),
    write(start: number, bytes: Uint8Array): void {
      for (let i = 0; i < bytes.length; ) {
        const address = (start + i) & space.mask;
        if (isWord(space, { address, left: bytes.length - i })) space.write16(address, (bytes[i++] << 8) | bytes[i++]);
        else space.write8(address, bytes[i++]);
      }
      space.device.machine.wasEdited.emit();
    },
  };
}

function cellStore(
  machine: Machine,
  { bigEndian, cellAt }: { bigEndian: boolean; cellAt: AddressSpace["locate"] },
): ByteStore {
  const read = (address: number): number => {
    const cell = cellAt(address);
    return cell?.memory.bytes[cell.offset] ?? MISSING;
  };
  function write(start: number, bytes: Uint8Array): void {
    let rom = false;
    for (const [i, byte] of bytes.entries()) {
      const cell = cellAt(start + i);
      if (cell) cell.memory.bytes[cell.offset] = byte;
      rom ||= cell?.memory.kind === "region";
    }
    machine.wasEdited.emit(rom ? "rom" : undefined);
  }
  return { bigEndian, read: (start, count) => gather(count, (i) => read(start + i)), write };
}

/** The ROM and RAM behind a space, past any device. ROM takes writes too. */
export function directStore(space: AddressSpace): ByteStore {
  const cellAt: AddressSpace["locate"] = (address) => space.locate(address);
  return cellStore(space.device.machine, { bigEndian: space.dataBits === 16, cellAt });
}

/** One block of ROM or RAM, in the main CPU's byte order. */
export function regionStore(memory: Memory, machine: Machine): ByteStore {
  const bigEndian = machine.processors[0]?.instructionSet.bigEndian ?? false;
  return cellStore(machine, { bigEndian, cellAt: (offset) => ({ memory, offset }) });
}

/** Writes code: straight into ROM, and over the bus anywhere else. */
export function patch(space: AddressSpace, { address, bytes }: { address: number; bytes: Uint8Array }): void {
  const store = space.locate(address)?.memory.kind === "region" ? directStore(space) : spaceStore(space);
  store.write(address, bytes);
}

/** The bytes of a value. */
export function valueBytes(value: bigint, { size, bigEndian }: { size: number; bigEndian: boolean }): Uint8Array {
  const bytes = gather(size, (i) => Number(BigInt.asUintN(8, value >> BigInt(8 * i))));
  return bigEndian ? bytes.reverse() : bytes;
}

/** The value of some bytes, the highest first. */
export function joinBytes(bytes: Uint8Array): bigint {
  return bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

/** Reads a value of `size` bytes. */
export function readValue(store: ByteStore, { address, size }: { address: number; size: number }): bigint {
  const bytes = store.read(address, size);
  return joinBytes(store.bigEndian ? bytes : bytes.reverse());
}

/** Writes the low `size` bytes of a value. */
export function writeValue(
  store: ByteStore,
  { address, size, value }: { address: number; size: number; value: bigint },
): void {
  store.write(address, valueBytes(value, { size, bigEndian: store.bigEndian }));
}

/** An address with as many digits as its space's widest. */
export function formatAddress(space: AddressSpace, address: number): string {
  return hex(address, Math.ceil(space.shownBits / 4));
}

/** An address together with the byte of ROM or RAM that it reached at some moment, which tells banks apart. */
export interface Spot {
  address: number;
  /** Where that byte is in the machine's arena. */
  cell?: number;
}

/** What an address reaches at present. */
export function spotAt(space: AddressSpace, address: number): Spot {
  const plain = space.offsetOf(address & space.mask);
  if (plain >= 0) return { address, cell: plain };
  const found = space.locate(address);
  return { address, cell: found && found.memory.offset + found.offset };
}
