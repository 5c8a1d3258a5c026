/** The families of `read_u8` to `write_i64`. */
import type { Members, Method } from "../engine/binding.ts";

/** How some memory is reached, one, two or four bytes at a time. */
export interface Access<Self> {
  isBigEndian(self: Self): boolean;
  /** Only the value's low `size` bytes count. */
  read(self: Self, address: number, size: number): number;
  write(self: Self, address: number, value: number, size: number): void;
}

/** The access to memory that has only bytes. */
export function bytewise<Self>(bytes: {
  isBigEndian(self: Self): boolean;
  get(self: Self, address: number): number;
  set(self: Self, address: number, byte: number): void;
}): Access<Self> {
  const { isBigEndian, get, set } = bytes;
  const shift = (self: Self, index: number, size: number): number => 8 * (isBigEndian(self) ? size - 1 - index : index);
  return {
    isBigEndian,
    read(self, address, size) {
      let value = 0;
      for (let i = 0; i < size; i++) value |= get(self, address + i) << shift(self, i, size);
      return value;
    },
    write(self, address, value, size) {
      for (let i = 0; i < size; i++) set(self, address + i, (value >> shift(self, i, size)) & 0xff);
    },
  };
}

/** Reads eight bytes. */
export function readWide<Self>(access: Access<Self>, self: Self, address: number): bigint {
  const [first, second] = [0, 4].map((offset) => BigInt(access.read(self, address + offset, 4) >>> 0));
  return access.isBigEndian(self) ? (first << 32n) | second : (second << 32n) | first;
}

function writeWide<Self>(access: Access<Self>): Method<Self> {
  return (self, address: number, value: bigint) => {
    const halves = [value, value >> 32n].map((half) => Number(BigInt.asIntN(32, half)));
    if (access.isBigEndian(self)) halves.reverse();
    for (const [i, half] of halves.entries()) access.write(self, address + 4 * i, half, 4);
  };
}

/** The sixteen methods whose names have `infix` after `read` and `write`. */
export function everyWidth<Self>(infix: string, access: Access<Self>): Members<Self> {
  const { read, write } = access;
  const members: Record<string, Method<Self>> = {};
  for (const sign of ["i", "u"]) {
    for (const size of [1, 2, 4]) {
      const spare = 32 - 8 * size;
      members[`read${infix}_${sign}${8 * size}(address: integer): integer`] =
        sign === "i"
          ? (self, address: number) => (read(self, address, size) << spare) >> spare
          : (self, address: number) => (read(self, address, size) << spare) >>> spare;
      members[`write${infix}_${sign}${8 * size}(address: integer, value: integer)`] = (
        self,
        address: number,
        value: number,
      ) => write(self, address, value, size);
    }
    members[`read${infix}_${sign}64(address: integer): int64`] = (self, address: number) =>
      readWide(access, self, address);
    members[`write${infix}_${sign}64(address: integer, value: int64)`] = writeWide(access);
  }
  return members;
}
