import { clamp } from "../numbers.js";

const SPANS = [1, 2, 5, 10, 20, 30, 60, 120];
const DEFAULT_SPAN = 20;
const EASING_SECONDS = 0.3;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** The seconds of a recording that are on screen. */
export class Viewport {
  following = true;
  to = 0;
  #wantedSpan = DEFAULT_SPAN;
  #longestSpan = Infinity;
  #start = 0;
  #end = 0;
  #chaser = 0;

  get span() {
    return Math.min(this.#wantedSpan, this.#longestSpan);
  }

  get from() {
    return this.to - this.span;
  }

  /** The least and the greatest value of `to`. */
  get limits() {
    const first = this.#start + this.span;
    return { first, last: Math.max(first, this.#end) };
  }

  /**
   * @param {number} start of the recording
   * @param {number} end of the recording so far
   * @param {number} longest the span that is still useful and fits in memory
   */
  bound(start, end, longest) {
    this.#start = start;
    this.#end = end;
    this.#longestSpan = SPANS.findLast((span) => span <= longest) ?? SPANS[0];
    this.#place(this.to);
  }

  /**
   * Moves toward the newest sample. Samples come in blocks; smoothing the position twice turns their jumps into an even scroll.
   * @param {number} seconds since the last call
   */
  advance(seconds) {
    if (!this.following) return;
    const { last } = this.limits;
    const behind = last - this.to;
    if (stillness.matches || behind > this.span / 2 || behind < 0.002) {
      this.#place(last);
      this.#chaser = last;
      return;
    }
    const share = 1 - Math.exp(-seconds / EASING_SECONDS);
    this.#chaser = clamp(this.#chaser + (last - this.#chaser) * share, this.to, last);
    this.to += (this.#chaser - this.to) * share;
  }

  /** Stops following and puts the right edge at a time. @param {number} to */
  moveTo(to) {
    this.following = false;
    this.#place(to);
  }

  /** @param {1 | -1} step 1 shows more time */
  zoom(step) {
    const middle = this.to - this.span / 2;
    const next = SPANS[clamp(SPANS.indexOf(this.span) + step, 0, SPANS.length - 1)];
    this.#wantedSpan = Math.min(next, this.#longestSpan);
    this.#place(this.following ? this.#end : middle + this.span / 2);
  }

  /** @param {number} to */
  #place(to) {
    this.to = clamp(to, this.limits.first, this.limits.last);
  }
}
