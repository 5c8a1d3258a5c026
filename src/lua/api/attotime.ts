/** Spans of time, exact to 10^-18 of a second. */
import { UserError } from "../../common/errors.ts";
import { defineClass, defineLibrary } from "../engine/binding.ts";

const SECOND = 10n ** 18n;
const NEVER = 1_000_000_000n * SECOND;

/** The object behind `attotime`. */
export class Attotime {
  readonly total: bigint;

  constructor(attoseconds: bigint) {
    this.total = attoseconds < NEVER ? attoseconds : NEVER;
  }

  static ofTicks(ticks: number, frequency: number): Attotime {
    if (frequency <= 0) return new Attotime(NEVER);
    // A machine's crystal may have a fraction.
    return new Attotime((BigInt(Math.round(ticks)) * SECOND * 1000n) / BigInt(Math.round(1000 * frequency)));
  }

  /** As MAME reckons it: within a second, a multiple of the period rounded down. */
  static ofPeriods(count: number, frequency: number): Attotime {
    if (frequency <= 0) return new Attotime(NEVER);
    const [periods, rate] = [BigInt(count), BigInt(frequency)];
    return new Attotime((periods / rate) * SECOND + (periods % rate) * (SECOND / rate));
  }

  static ofSeconds(seconds: number): Attotime {
    if (!Number.isFinite(seconds)) return new Attotime(NEVER);
    const whole = Math.floor(seconds);
    return new Attotime(BigInt(whole) * SECOND + BigInt(Math.floor((seconds - whole) * 1e18)));
  }

  /** Never negative. */
  get fraction(): bigint {
    return ((this.total % SECOND) + SECOND) % SECOND;
  }

  get whole(): bigint {
    return (this.total - this.fraction) / SECOND;
  }

  get seconds(): number {
    return Number(this.whole) + Number(this.fraction) * 1e-18;
  }
}

const isNever = ({ total }: Attotime): boolean => total === NEVER;
const inHertz = (unit: number) => (time: Attotime) => (isNever(time) ? 0 : 1 / (unit * time.seconds));
const inUnits = (digits: bigint) => (_: unknown, count: number) => new Attotime(BigInt(count) * 10n ** digits);
/** Never stays never. */
const derived = (time: Attotime, total: bigint): Attotime => (isNever(time) ? time : new Attotime(total));

function format(time: Attotime): string {
  const nanoseconds = String(time.fraction / 10n ** 9n).padStart(9, "0");
  const whole = String(time.whole < 0n ? -time.whole : time.whole).padStart(4, "0");
  return `${time.whole < 0n ? "-" : ""}${whole}.${nanoseconds.match(/.../g)?.join(",")}`;
}

/** The class `attotime` and its constructors. */
export const ATTOTIME = [
  defineClass<Attotime>(
    { name: "attotime", summary: "A span of time. It can be added, subtracted, compared, multiplied and divided." },
    {
      "as_double(): number": (time) => time.seconds,
      "as_hz(): number": inHertz(1),
      "as_khz(): number": inHertz(1e3),
      "as_mhz(): number": inHertz(1e6),
      "as_ticks(frequency: integer): int64": ({ total }, frequency: number) => (total * BigInt(frequency)) / SECOND,
      "is_zero: boolean": ({ total }) => total === 0n,
      "is_never: boolean": isNever,
      "seconds: int64": (time) => time.whole,
      "attoseconds: int64": (time) => time.fraction,
      "msec: int64": (time) => time.fraction / 10n ** 15n,
      "usec: int64": (time) => time.fraction / 10n ** 12n,
      "nsec: int64": (time) => time.fraction / 10n ** 9n,
      "__add(other: attotime): attotime": (time, other: Attotime) => derived(time, time.total + other.total),
      "__sub(other: attotime): attotime": (time, other: Attotime) => derived(time, time.total - other.total),
      "__mul(factor: integer): attotime": (time, factor: number) => derived(time, time.total * BigInt(factor)),
      "__div(divisor: integer): attotime": (time, divisor: number) => {
        if (divisor === 0) throw new UserError("attempt to divide a time by zero");
        return derived(time, (time.total + BigInt(divisor) / 2n) / BigInt(divisor));
      },
      "__eq(other: any): boolean": (time, other: unknown) => other instanceof Attotime && time.total === other.total,
      "__lt(other: attotime): boolean": (time, other: Attotime) => time.total < other.total,
      "__le(other: attotime): boolean": (time, other: Attotime) => time.total <= other.total,
      "__tostring(): string": format,
    },
  ),
  defineLibrary(
    { name: "emu.attotime", summary: "Makes times." },
    {
      "__call(seconds?: integer|attotime, attoseconds?: int64): attotime": (_, seconds: unknown = 0, fraction = 0n) =>
        new Attotime(seconds instanceof Attotime ? seconds.total : BigInt(Number(seconds)) * SECOND + fraction),
      "from_double(seconds: number): attotime": (_, seconds: number) => Attotime.ofSeconds(seconds),
      "from_ticks(periods: integer, frequency: integer): attotime": (_, periods: number, frequency: number) =>
        Attotime.ofPeriods(periods, frequency),
      "from_seconds(seconds: integer): attotime": inUnits(18n),
      "from_msec(milliseconds: integer): attotime": inUnits(15n),
      "from_usec(microseconds: integer): attotime": inUnits(12n),
      "from_nsec(nanoseconds: integer): attotime": inUnits(9n),
    },
  ),
];
