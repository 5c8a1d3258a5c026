/** An event that any number of listeners can follow. */
export class Signal<Args extends unknown[] = []> {
  // Replaced rather than changed, so that a listener may unsubscribe while it is being called.
  private listeners: readonly ((...args: Args) => void)[] = [];

  /** Adds a listener, and returns the function that removes it. */
  on(listener: (...args: Args) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args);
  }
}
