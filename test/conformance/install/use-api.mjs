// Uses every export of the installed package, and prints what it saw. The argument is a folder of demo media.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createMachine, decodeFlac, encodeFlac, readTags, writeTags } from "vblank";

const [demos] = process.argv.slice(2);
const seen = {};
// Node sorts a folder's names, and Bun gives them in the file system's order.
for (const system of readdirSync(demos).sort()) {
  const files = readdirSync(join(demos, system)).map((name) => [name, readFileSync(join(demos, system, name))]);
  const machine = await createMachine({ system, roms: Object.fromEntries(files) });
  machine.loadState(machine.saveState());
  const samples = Int32Array.from(machine.run(20));
  const flac = writeTags(encodeFlac({ sampleRate: 48000, bitsPerSample: 16, channels: [samples] }), [
    { name: "TITLE", value: system },
  ]);
  const sum = (values) => values.reduce((total, value) => (total * 31 + value) | 0, 0);
  seen[readTags(flac)[0].value] = [
    sum(machine.frame().rgb),
    sum(decodeFlac(flac).channels[0]),
    sum(machine.read(0, 9)),
  ];
}
console.log(JSON.stringify(seen));
