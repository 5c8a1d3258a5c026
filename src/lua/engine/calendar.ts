/** The C library's calendar, under `os.date` and `os.time`. */
import type { Heap } from "./heap.ts";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAY_MS = 86_400_000;
/** Word offsets in a `struct tm`, after its second, minute, hour, day, month and year. */
const [IS_SUMMER, UTC_OFFSET] = [8, 9];

const COMPOSITES: Readonly<Record<string, string>> = {
  ...{ c: "%a %b %e %T %Y", D: "%m/%d/%y", F: "%Y-%m-%d", h: "%b", r: "%I:%M:%S %p", R: "%H:%M", T: "%H:%M:%S" },
  ...{ x: "%D", X: "%T" },
};

const two = (value: number): string => String(value).padStart(2, "0");
const dayOfYear = (date: Date): number => Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0)) / DAY_MS);

/** `date` holds the local time in its UTC fields. `offset` is in seconds east of Greenwich. */
function format(pattern: string, { date, offset }: { date: Date; offset: number }): string {
  const [year, month, day, hour] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCHours()];
  const weekday = date.getUTCDay();
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(+date + (3 - sinceMonday) * DAY_MS);
  const week = (daysIntoWeek: number): string => two(Math.floor((dayOfYear(date) + 7 - daysIntoWeek) / 7));
  const minutes = Math.abs(offset) / 60;
  const zone = `${offset < 0 ? "-" : "+"}${two(Math.floor(minutes / 60))}${two(minutes % 60)}`;
  const fields: Record<string, string | number> = {
    ...{ a: DAYS[weekday].slice(0, 3), A: DAYS[weekday], b: MONTHS[month].slice(0, 3), B: MONTHS[month] },
    ...{ C: two(Math.floor(year / 100)), y: two(year % 100), Y: year, m: two(month + 1), d: two(day) },
    ...{ e: String(day).padStart(2), j: String(dayOfYear(date) + 1).padStart(3, "0"), u: sinceMonday + 1, w: weekday },
    ...{ H: two(hour), I: two(hour % 12 || 12), M: two(date.getUTCMinutes()), S: two(date.getUTCSeconds()) },
    ...{ U: week(weekday), W: week(sinceMonday), V: two(Math.floor(dayOfYear(thursday) / 7) + 1) },
    ...{ G: thursday.getUTCFullYear(), g: two(thursday.getUTCFullYear() % 100), p: hour < 12 ? "AM" : "PM" },
    ...{ z: zone, Z: offset === 0 ? "UTC" : zone, n: "\n", t: "\t", "%": "%" },
  };
  return pattern.replace(/%[EO]?(.)/g, (_, code: string) =>
    code in COMPOSITES ? format(COMPOSITES[code], { date, offset }) : String(fields[code]),
  );
}

/** The module's imports that concern dates. */
export function calendarCalls(heap: Heap) {
  function store(instant: Date, { tm, local }: { tm: number; local: boolean }): void {
    const west = (month: number): number => new Date(instant.getFullYear(), month).getTimezoneOffset();
    const offset = local ? -60 * instant.getTimezoneOffset() : 0;
    const isSummer = local && instant.getTimezoneOffset() < Math.max(west(0), west(6));
    const date = new Date(+instant + 1000 * offset);
    const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
    const day = [date.getUTCDate(), date.getUTCMonth(), date.getUTCFullYear() - 1900, date.getUTCDay()];
    heap.words.set([...time, ...day, dayOfYear(date)], tm >> 2);
    heap.words[(tm >> 2) + IS_SUMMER] = Number(isSummer);
    heap.words[(tm >> 2) + UTC_OFFSET] = offset;
  }

  function load(tm: number): [number, number, number, number, number, number] {
    const [second, minute, hour, day, month, year] = heap.words.subarray(tm >> 2);
    return [year + 1900, month, day, hour, minute, second];
  }

  return {
    emscripten_date_now: Date.now,
    _emscripten_get_now_is_monotonic: () => 1,
    _tzset_js: () => {},
    _gmtime_js: (time: bigint, tm: number) => store(new Date(1000 * Number(time)), { tm, local: false }),
    _localtime_js: (time: bigint, tm: number) => store(new Date(1000 * Number(time)), { tm, local: true }),
    _mktime_js(tm: number): bigint {
      const instant = new Date(...load(tm));
      if (Number.isNaN(+instant)) return -1n;
      store(instant, { tm, local: true });
      return BigInt(+instant / 1000);
    },
    strftime(into: number, size: number, pattern: number, tm: number): number {
      const date = new Date(Date.UTC(...load(tm)));
      if (Number.isNaN(+date)) return 0;
      const text = format(heap.cString(pattern).toString(), { date, offset: heap.words[(tm >> 2) + UTC_OFFSET] });
      return heap.bytes.write(`${text}\0`, into, size) - 1;
    },
  };
}
