/** `-aviwrite` and `-mngwrite`, and the recordings that scripts start. */
import { AviEncoder } from "../movie/avi.ts";
import { mngEncoder } from "../movie/mng.ts";
import type { MovieEncoder } from "../movie/movie.ts";
import { warn } from "../report.ts";
import { makeFoldersFor, SafeFile } from "../safe-file.ts";
import type { Session } from "./session.ts";

/** The formats, which are also the files' extensions. */
export type MovieFormat = "avi" | "mng";

interface Recording {
  file: SafeFile;
  encoder: MovieEncoder;
}

/** A session's recordings. They show what snapshots show. */
class Movies {
  private readonly recordings = new Set<Recording>();

  constructor(private readonly session: Session) {
    session.afterFrame.on(() => this.addFrame());
    session.onExit(() => this.end());
  }

  get isRecording(): boolean {
    return this.recordings.size > 0;
  }

  /** The name is a snapshot's. With `alone`, the other recordings end first. */
  begin({ name, format }: { name?: string; format: MovieFormat }, { alone = false } = {}): void {
    if (alone) this.end();
    const { machine, view } = this.session;
    const { width, height } = machine.screen.picture();
    const shape = { width, height, rate: machine.screen.refreshRate, sampleRate: machine.sampleRate };
    const path = view.snapshotPath({ name, extension: `.${format}` });
    makeFoldersFor(path);
    const recording = {
      file: new SafeFile(path),
      encoder: format === "avi" ? new AviEncoder(shape) : mngEncoder(shape),
    };
    recording.file.write(recording.encoder.header());
    this.recordings.add(recording);
  }

  end(): void {
    for (const recording of this.recordings) this.finish(recording);
  }

  private addFrame(): void {
    const { machine, view } = this.session;
    for (const recording of this.recordings) {
      const { file, encoder } = recording;
      file.write(encoder.frame(view.picture({ snapshot: true }), machine.samples));
      if (!encoder.isFull) continue;
      warn(`${file.path} is as large as its format allows, so the recording has ended`);
      this.finish(recording);
    }
  }

  private finish(recording: Recording): void {
    const { file, encoder } = recording;
    this.recordings.delete(recording);
    if (!file.open) return;
    file.write(encoder.trailer());
    if (file.seekable) file.writeAt(0, encoder.header());
    file.commit();
    this.session.say(`Saved ${file.path}`);
  }
}

const all = new WeakMap<Session, Movies>();

/** A session's recordings. */
export function moviesOf(session: Session): Movies {
  const movies = all.get(session) ?? new Movies(session);
  all.set(session, movies);
  return movies;
}

/** Begins once everything is attached, so that a frame is recorded after scripts have drawn on it. */
export function attach(session: Session): void {
  session.started.on(() => {
    for (const format of ["avi", "mng"] as const) {
      const name = session.options.text(`${format}write`);
      if (name) moviesOf(session).begin({ name, format });
    }
  });
}
