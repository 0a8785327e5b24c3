import { ApiError, Unreachable } from "./api.js";

/** Repeats a task, never twice at once, and carries on when the server fails. */
export class Poller {
  #task;
  #pauseMs;
  #timer = 0;
  #busy = false;
  #again = false;

  /** @param {() => Promise<void>} task @param {() => number} pauseMs */
  constructor(task, pauseMs) {
    this.#task = task;
    this.#pauseMs = pauseMs;
    document.addEventListener("visibilitychange", () => this.now());
  }

  /** Runs the task at once, or right after the run that is under way. */
  async now() {
    this.#again = this.#busy;
    if (this.#busy) return;
    this.#busy = true;
    clearTimeout(this.#timer);
    let pause = 1000;
    try {
      if (!document.hidden) await this.#task();
      pause = this.#pauseMs();
    } catch (error) {
      // notices.js reports server errors. Any other error is a bug in the page.
      if (!(error instanceof ApiError || error instanceof Unreachable)) reportError(error);
    }
    this.#busy = false;
    this.#timer = setTimeout(() => this.now(), this.#again ? 0 : pause);
  }
}
