/** @import { Mark, Samples } from "../types.js" */

/** The samples of one unbroken stretch of a recording's time, with NaN where there is a gap. */
export class Signal {
  /** Counts changes, so that a drawing can tell whether it is out of date. */
  version = 0;
  /** @type {Mark[]} */
  marks = [];
  /** The stretch that has been loaded, in seconds. */
  from = 0;
  to = 0;
  /** @type {{ first: number, length: number, values: Float32Array }[]} */
  #blocks = [];

  /** @param {number} rate in Hz */
  constructor(rate) {
    this.rate = rate;
  }

  /**
   * Discards the samples that are far from this time range.
   * @param {number} from @param {number} to @param {number} slack seconds kept on either side
   */
  keep(from, to, slack) {
    const apart = from > this.to || to < this.from;
    this.from = apart ? from : Math.max(this.from, from - slack);
    this.to = apart ? from : Math.min(this.to, to + slack);
    this.#blocks = this.#blocks.filter(
      ({ first, length }) => first + length > this.from * this.rate && first < this.to * this.rate,
    );
    this.marks = this.marks.filter((mark) => mark.end > this.from && mark.start < this.to);
  }

  /**
   * Adds a stretch that touches the loaded one.
   * @param {number} from @param {number} to @param {Samples} samples
   */
  add(from, to, { firstSample, length, samples, marks }) {
    this.#blocks.push({ first: firstSample, length, values: decode(samples) });
    const judged = new Set(marks.map((mark) => mark.start));
    this.marks = [...this.marks.filter((mark) => !judged.has(mark.start)), ...marks];
    this.from = Math.min(this.from, from);
    this.to = Math.max(this.to, to);
    this.version++;
  }

  /** @param {number} channel @param {number} first a sample index @param {number} length */
  read(channel, first, length) {
    const result = new Float32Array(length).fill(NaN);
    for (const block of this.#blocks) {
      const start = Math.max(first, block.first);
      const end = Math.min(first + length, block.first + block.length);
      if (start >= end) continue;
      const offset = channel * block.length - block.first;
      result.set(block.values.subarray(offset + start, offset + end), start - first);
    }
    return result;
  }
}

/** @param {string} base64 little-endian float32, the byte order of every browser's processor */
function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}
