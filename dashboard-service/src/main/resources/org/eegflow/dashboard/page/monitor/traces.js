import { badge, byId, clipped, el, patch } from "../dom.js";
import { clamp, quantile, roundStep } from "../numbers.js";
import { rem, themeColour } from "../theme.js";
import { envelope } from "./envelope.js";
import { paintMarks } from "./marks.js";
import { noSeries, strip } from "./strip.js";

/** @import { RecordingLoader } from "./recording-loader.js" */
/** @import { Mark } from "../types.js" */

/** In rem. The first is --event-row in monitor.css. */
const EVENT_ROW = 1.5;
const SMALLEST_ROW = 1.1;
/** How many row heights a trace may extend before it is clipped. */
const REACH = 1.6;

/** The EEG traces, one row for each channel, with their names and their scale. */
export class Traces {
  #box = byId("traces");
  #first = 0;
  #count = 0;
  #total = 0;
  /** The height of a row in µV is `roundStep` of this. */
  #scaleStep = 6;
  #scaleIsChosen = false;
  /** @type {RecordingLoader | null} */
  #loader = null;
  #plot = strip(this.#box, {
    headroom: EVENT_ROW,
    paint: (surface) => this.#loader && paintMarks(surface, this.#loader, this.#first, this.#count),
    series: () =>
      Array.from({ length: Math.max(1, this.#count) }, () => ({
        stroke: () => themeColour("trace"),
        // Without a graphics card, a line of one pixel is drawn far faster than one a little wider.
        width: Math.max(1, Math.round(rem(0.065))),
        points: { show: false },
      })),
  });

  /** @param {1 | -1} step 1 makes the traces larger */
  amplify(step) {
    this.#scaleStep = clamp(this.#scaleStep - step, -18, 18);
    this.#scaleIsChosen = true;
  }

  /** @param {1 | -1} step */
  turnPage(step) {
    this.#first = clamp(this.#first + step * this.#count, 0, this.#total - this.#count);
  }

  /** @param {RecordingLoader} loader @param {string[]} channels */
  draw(loader, channels) {
    if (loader !== this.#loader) this.#scaleIsChosen = false;
    this.#loader = loader;
    this.#layOut(channels.length);
    const { from, to } = loader.viewport;
    const rows = Array.from({ length: this.#count }, (_, row) =>
      envelope(loader.signal, this.#first + row, from, to, this.#box.clientWidth),
    );
    const spreads = rows.map((row) => row.spread);
    if (!this.#scaleIsChosen) this.#fitScale(quantile(spreads, 0.5));
    const scale = roundStep(this.#scaleStep);
    const series = rows.map(({ values, mean }, row) =>
      values.map((value) => {
        if (Number.isNaN(value)) return null;
        return 1 - (row + 0.5 - clamp((value - mean) / scale, -REACH, REACH)) / this.#count;
      }),
    );
    this.#plot.draw(rows.length > 0 ? [rows[0].times, ...series] : noSeries(from, to), from, to);
    patch(byId("scale-text"), scale >= 1000 ? `${scale / 1000} mV` : `${scale} µV`);
    const marks = loader.signal.marks.filter((mark) => mark.end > from && mark.start < to);
    this.#name(channels, marks);
  }

  /** @param {number} total */
  #layOut(total) {
    const room = Math.floor((this.#box.clientHeight - rem(EVENT_ROW)) / rem(SMALLEST_ROW));
    const pages = Math.ceil(total / Math.max(1, room));
    this.#total = total;
    this.#count = total === 0 ? 0 : Math.ceil(total / pages);
    this.#first = clamp(this.#first, 0, total - this.#count);
  }

  /** Changes the scale only when it is far off, so that it does not flicker. @param {number} spread */
  #fitScale(spread) {
    const ideal = 3 * Math.log10(6 * spread);
    if (Number.isFinite(ideal) && Math.abs(ideal - this.#scaleStep) > 0.9) {
      this.#scaleStep = Math.round(ideal);
    }
  }

  /** @param {string[]} channels @param {Mark[]} marks */
  #name(channels, marks) {
    const last = this.#first + this.#count;
    const shown = channels.slice(this.#first, last);
    /** @param {number} row */
    const fault = (row) => marks.findLast((mark) => mark.channel === this.#first + row)?.kind;
    const elsewhere = new Set(
      marks.map((mark) => mark.channel).filter((at) => at < this.#first || at >= last),
    );
    const names = shown.map((name, row) => {
      const kind = fault(row);
      return el("div", {}, kind && badge(kind, "warn"), clipped(name));
    });
    patch(byId("channel-names"), ...names);
    patch(
      byId("channel-range"),
      `${this.#first + 1}–${last} of ${this.#total} `,
      elsewhere.size > 0 && badge(`${elsewhere.size} more marked`, "warn"),
    );
    byId("pager").hidden = this.#count === this.#total;
    byId("scale").hidden = this.#count === 0;
    byId("scale").style.setProperty("--channels", String(this.#count));
  }
}
