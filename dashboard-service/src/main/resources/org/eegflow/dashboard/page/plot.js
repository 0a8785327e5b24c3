// A uPlot that fills its box and follows the theme.

import { clock } from "./format.js";
import { canvasFont, rem, themeColour } from "./theme.js";
import uPlot from "./vendor/uplot.js";

const TIME_STEPS = [
  0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400,
];

/** @typedef {Omit<uPlot.Options, "width" | "height">} Options */

export class Plot {
  #box;
  #options;
  /** @type {uPlot | null} */
  #plot = null;
  #madeFor = "";

  /** @param {HTMLElement} box @param {() => Options} options */
  constructor(box, options) {
    this.#box = box;
    this.#options = options;
  }

  /**
   * @param {uPlot.AlignedData} data
   * @param {number} from the left edge, in seconds
   * @param {number} to the right edge
   */
  draw(data, from, to) {
    const { clientWidth: width, clientHeight: height } = this.#box;
    if (width === 0 || height === 0) return;
    // uPlot reads fonts and the number of series only once.
    const wanted = [width, height, rem(1), data.length].join();
    if (!this.#plot || wanted !== this.#madeFor) {
      this.#plot?.destroy();
      const fixed = { width, height, legend: { show: false }, cursor: { show: false } };
      this.#plot = new uPlot({ ...fixed, ...this.#options() }, data, this.#box);
      this.#madeFor = wanted;
    }
    const plot = this.#plot;
    plot.batch(() => {
      plot.setData(data, false);
      plot.setScale("x", { min: from, max: to });
    });
  }
}

/** @returns {uPlot.Axis} */
export function themedAxis() {
  return {
    stroke: () => themeColour("muted"),
    font: canvasFont(rem(0.88)),
    grid: { stroke: () => themeColour("grid"), width: 1 },
    ticks: { show: false },
  };
}

/** @param {number} size its height in CSS pixels; 0 leaves only the grid @returns {uPlot.Axis} */
export function timeAxis(size) {
  return {
    ...themedAxis(),
    size,
    gap: rem(0.4),
    space: rem(5.5),
    incrs: TIME_STEPS,
    values: (plot, times, _axis, _space, step) =>
      times.map((time) => {
        const x = plot.valToPos(time, "x") + plot.bbox.left / devicePixelRatio;
        const fits = size > 0 && x > rem(1.6) && x < plot.width - rem(1.6);
        return fits ? clock(time, step < 1 ? 1 : 0) : "";
      }),
  };
}
