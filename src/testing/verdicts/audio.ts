/** The hash of a run's sound, and the expectation that it is a certain one. */
import { existsSync } from "node:fs";
import { readText } from "../../host/read-file.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import type { Session } from "../../host/session/session.ts";
import type { Expectation } from "./expectation.ts";

const HASH = /^[\da-f]{64}$/i;

/** Gives the SHA-256 of the samples so far, as a WAV file holds them: 16 bits, little-endian, left then right. */
export function hashAudio(session: Session): () => string {
  const hasher = new Bun.CryptoHasher("sha256");
  session.afterFrame.on(() => hasher.update(session.machine.samples));
  return () => hasher.copy().digest("hex");
}

/** `wanted` is the hash, or a file that starts with it. Only a file can be updated. */
export function expectAudio(hash: () => string, { wanted, update }: { wanted: string; update: boolean }): Expectation {
  const isFile = !/^[\da-f]+$/i.test(wanted);
  const stored = isFile && existsSync(wanted) ? readText(wanted).trim().split(/\s/)[0] : undefined;
  const expected = (isFile ? stored : wanted)?.toLowerCase();
  return {
    holds: () => hash() === expected,
    conclude() {
      if (hash() === expected) return { passed: true, reason: "the sound matches" };
      if (expected === undefined && !update)
        return { passed: false, reason: `there is no ${wanted}; --update writes it` };
      if (!isFile || !update) return { passed: false, reason: `the sound's hash is ${hash()}` };
      if (expected && !HASH.test(expected))
        return { passed: false, reason: `${wanted} holds no hash, and is left as it is` };
      writeFileSafely(wanted, `${hash()}\n`);
      return { passed: true, reason: "the sound was accepted", files: [wanted] };
    },
  };
}
