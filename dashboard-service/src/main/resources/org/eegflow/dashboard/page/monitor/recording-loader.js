import { api } from "../api.js";
import { Signal } from "./signal.js";
import { Viewport } from "./viewport.js";

/** @import { RecordingDetail, RecordingId, Timeline } from "../types.js" */

const VALUES_ON_SCREEN = 4_000_000;
const VALUES_A_REQUEST = 500_000;
/** Seconds loaded beyond each edge of the screen, for the spectrogram's frames and for scrolling. */
const MARGIN = 2;

/** Loads the samples, events and predictions of the part of a recording that is on screen. */
export class RecordingLoader {
  viewport = new Viewport();
  signal = new Signal(1);
  /** @type {RecordingDetail | null} */
  detail = null;
  /** @type {Timeline} */
  timeline = { events: [], lanes: [] };
  #timelineFor = "";

  /** @param {RecordingId} id */
  constructor(id) {
    this.id = id;
  }

  async load() {
    const detail = await api.recording(this.id);
    const { start, end, rate, state, channelCount } = detail.summary;
    // A recording without a run's id may be sent again from its start.
    const restarted = end < this.signal.to;
    if (rate !== null && (restarted || rate !== this.signal.rate)) this.signal = new Signal(rate);
    const fits = VALUES_ON_SCREEN / (this.signal.rate * Math.max(1, channelCount));
    const useful = state === "finished" ? 2 * (end - start) : Infinity;
    const { viewport } = this;
    const right = viewport.following ? end : Math.min(end, viewport.to);
    const opening = !this.detail;
    // The viewport moves after the data has loaded, except on the first load.
    if (opening) viewport.bound(start, end, Math.min(fits, useful));
    const from = Math.max(start, right - viewport.span - MARGIN);
    const to = Math.min(end, Math.max(right, start + viewport.span) + MARGIN);
    await Promise.all([
      rate !== null && this.#loadSamples(from, to, VALUES_A_REQUEST / (rate * channelCount)),
      this.#loadTimeline(from, to, detail),
    ]);
    viewport.bound(start, end, Math.min(fits, useful));
    this.detail = detail;
  }

  /** @param {number} from @param {number} to @param {number} most seconds a request */
  async #loadSamples(from, to, most) {
    const { signal } = this;
    const { span } = this.viewport;
    /** @param {number} start @param {number} end */
    const add = async (start, end) =>
      signal.add(start, end, await api.samples(this.id, start, end));
    signal.keep(from, to, span);
    while (signal.to < to) await add(signal.to, Math.min(to, signal.to + most));
    while (signal.from > from) await add(Math.max(from, signal.from - most), signal.from);
  }

  /** @param {number} from @param {number} to @param {RecordingDetail} detail */
  async #loadTimeline(from, to, { lanes }) {
    const left = Math.max(0, Math.floor(from - this.viewport.span / 4));
    // Predictions far beyond the right edge change nothing on screen, so they cause no reload.
    const wanted = [left, to, ...lanes.map((lane) => Math.min(lane.end, to + 60))].join();
    if (wanted === this.#timelineFor || to <= left) return;
    this.timeline = await api.timeline(this.id, left, to);
    this.#timelineFor = wanted;
  }
}
