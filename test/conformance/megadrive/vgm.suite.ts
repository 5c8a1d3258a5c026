// An outside player (ffmpeg's, which is Game Music Emu) plays the Sega logs at the pitch that the machine did.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { spawn, vblank } from "../../support/executable.ts";
import { type Suite, tool } from "../suite.ts";
import { detuneOf, likenessOf, spectrumOf } from "./spectrum.ts";

const FFMPEG = tool("ffmpeg");
const SECONDS = 5;

const spectrumOfBytes = (bytes: Uint8Array) => spectrumOf(new Int16Array(new Uint8Array(bytes).buffer), 0);

export const suites: Suite[] = [
  {
    name: "vgm logs in ffmpeg",
    needs: [FFMPEG],
    *run() {
      for (const name of ["genesis", "megadriv", "sms", "gamegear", "sg1000"]) {
        const options = `-demo -str ${SECONDS} -nothrottle -sound none -vgmwrite a.vgm -wavwrite a.wav`;
        const { cwd } = vblank([name, ...options.split(" ")]);
        const played = spawn([FFMPEG.path, ...`-i a.vgm -t ${SECONDS} -ar 48000 -f s16le -`.split(" ")], { cwd });
        const spectra = [played.bytes, readFileSync(join(cwd, "a.wav")).subarray(44)].map(spectrumOfBytes);
        const [cents, likeness] = [detuneOf(spectra), likenessOf(spectra, 0)];
        yield {
          name,
          passed: Math.abs(cents) <= 2 && likeness > 0.8,
          detail: `${cents} cents, likeness ${likeness.toFixed(2)}`,
        };
      }
    },
  },
];
