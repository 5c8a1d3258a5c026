/** The buttons that scripts hold. MAME reads its ports for the coming frame just before it calls the frame's callbacks. */
import type { InputField, InputPort } from "../../emu/inputs.ts";
import type { Session } from "../../host/session/session.ts";
import { companion } from "../host.ts";

class Presses {
  private tooLate = false;
  /** Changes that have missed the coming frame. */
  private readonly missed = new Map<InputField, boolean>();

  constructor(private readonly session: Session) {
    session.machine.inputs.latched.on(() => {
      if (this.missed.size === 0) return;
      for (const [field, held] of this.missed) field.forced = held;
      this.missed.clear();
    });
  }

  hold(field: InputField, held: boolean): void {
    if (this.tooLate) this.missed.set(field, held);
    else {
      this.missed.delete(field);
      field.forced = held;
    }
  }

  read(port: InputPort): number {
    return this.tooLate && !this.session.machine.inputs.source ? port.live : port.value;
  }

  /** Runs callbacks as if the ports had already been read for the coming frame. */
  afterReading(callbacks: () => void): void {
    this.tooLate = true;
    callbacks();
    this.tooLate = false;
  }
}

/** A session's presses. */
export const pressesOf = companion((session: Session) => new Presses(session));
