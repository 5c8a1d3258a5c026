import { expect, test } from "bun:test";
import { OPTION_GROUPS } from "../../src/cli/flac/options.ts";
import { parseRequest } from "../../src/cli/flac/parse.ts";
import { cueRange, sampleRange } from "../../src/cli/flac/range.ts";
import { gnuSpelling } from "../../src/cli/options/group.ts";
import { UserError } from "../../src/common/errors.ts";
import { parseWindows } from "../../src/flac/codec/encoder/windows.ts";
import { Random } from "../support/random.ts";

const parse = (line: string) => parseRequest(line.split(" "));

test("a level overrides the tuning before it, but for the block size", () => {
  expect(parse("-V -e -l 3 -b 512 -8 -p").settings).toEqual({ verify: true, blockSize: 512, searchPrecision: true });
  expect(parse("-A hann -A welch -r 2,5").settings).toEqual({
    apodization: "hann;welch",
    minPartitionOrder: 2,
    maxPartitionOrder: 5,
  });
});

test("positions are samples or times, from the start, --skip or the end", () => {
  const range = (line: string) => sampleRange(parse(line), { sampleRate: 100, totalSamples: 10_000 });
  expect(range("--skip=1:02,5 --until=+7")).toEqual({ start: 6250, end: 6257 });
  expect(range("--until=-0:10")).toEqual({ start: 0, end: 9000 });
  expect(() => range("--skip=5 --until=5")).toThrow("--until is not after --skip");
});

test("any value of any option ends in a request or a clean error", () => {
  const random = new Random(1);
  const values = ["1:02.5", "-12", "1.2-3.4", "+3.5aLn2", "2,8", "9.5s;X", "A=b", "partial_tukey(3/0.1/0.2)", "big"];
  const options = OPTION_GROUPS.flatMap(({ options }) => options).filter(
    ({ name, value }) => value && name !== "tag_from_file",
  );
  let accepted = 0;
  for (let round = 0; round < 3000; round++) {
    const value = Buffer.from(random.mutate(Buffer.from(random.pick(values))).map((byte) => byte & 0x7f)).toString();
    try {
      const request = parseRequest(["-d", `${gnuSpelling(random.pick(options).name)}=${value}`]);
      const { start } = request.cue ? cueRange(request.cue, undefined) : sampleRange(request, { sampleRate: 44100 });
      expect(Number.isInteger(start) && parseWindows(value).every((shape) => Number.isFinite(shape(0.4)))).toBe(true);
      accepted++;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  expect(accepted).toBeGreaterThan(300);
});
