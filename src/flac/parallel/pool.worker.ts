/** A thread that serves one ring after another. */
import { Ring, type RingPlan } from "./ring.ts";

declare const self: Worker;

self.onmessage = ({ data }: MessageEvent<RingPlan>) => new Ring(data).serve();
