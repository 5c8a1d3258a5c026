/** `-flacwrite`, and `-wavwrite` with a `.flac` name: the machine's sound as a tagged FLAC file. */
import { parse } from "node:path";
import { VERSION } from "../common/version.ts";
import type { Machine } from "../emu/machine.ts";
import { makePicture } from "../flac/metadata/picture.ts";
import type { Tag } from "../flac/metadata/tags.ts";
import { Recording } from "../flac/recording.ts";
import { encodePng } from "../host/image/png.ts";
import type { Session } from "../host/session/session.ts";
import { controlsOf } from "../terminal/game/controls.ts";
import { keySequence } from "../terminal/input/sequence.ts";

function tagsOf(machine: Machine): Tag[] {
  const { system, media } = machine;
  const game = system.slots.map(({ name }) => media[name]).find(Boolean);
  return [
    { name: "TITLE", value: game ? parse(game.name).name : system.description },
    { name: "SYSTEM", value: system.description },
    { name: "MEDIA_SHA1", value: machine.mediaHash },
    { name: "ENCODER", value: `vblank ${VERSION}` },
  ];
}

function record(session: Session, path: string): Recording {
  const { machine } = session;
  const format = { sampleRate: machine.sampleRate, channels: 2, bitsPerSample: 16 };
  const recording = new Recording(path, { format, tags: tagsOf(machine) });
  session.afterFrame.on(() => {
    const { buffer, byteOffset, byteLength } = machine.samples;
    recording.write(new Uint8Array(buffer, byteOffset, byteLength));
  });
  session.started.on(() => {
    recording.start();
    session.onExit(() => {
      recording.finish(makePicture(encodePng(session.view.picture({ snapshot: true }))));
      if (!recording.failed) session.say(`Saved ${path}`);
    });
  });
  return recording;
}

/** Records to the named files, and adds the key that marks a track. */
export function attach(session: Session): void {
  const { options } = session;
  const paths = [options.text("flacwrite"), /\.flac$/i.test(options.text("wavwrite")) ? options.text("wavwrite") : ""];
  const recordings = [...new Set(paths)].filter(Boolean).map((path) => record(session, path));
  // Before the list of keys and quitting, which end the status line.
  controlsOf(session).hotKeys.splice(-2, 0, {
    id: "UI_MARK_TRACK",
    description: "Start a new track in the recording",
    hint: "track",
    keys: keySequence("F8"),
    press() {
      const [track] = recordings.map((recording) => recording.markTrack());
      session.say(track ? `Track ${track} starts here` : "The recording has no room for more tracks");
    },
  });
}
