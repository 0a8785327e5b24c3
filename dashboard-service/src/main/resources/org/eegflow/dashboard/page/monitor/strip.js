// What the monitor's three plots share.

import { Plot, timeAxis } from "../plot.js";
import { canvasFont, rem, themeColour } from "../theme.js";

/** @import uPlot from "../vendor/uplot.js" */

/**
 * A canvas in device pixels. The plotting area starts at `top`; `x` places a time on it.
 * @typedef {object} Surface
 * @property {CanvasRenderingContext2D} pen
 * @property {(seconds: number) => number} x
 * @property {number} top
 * @property {number} width
 * @property {number} height
 */

/** Device pixels. @param {number} size in rem */
export const px = (size) => rem(size) * devicePixelRatio;

/**
 * A plot from 0 at the bottom to 1 at the top, as wide as its box.
 * @param {HTMLElement} box
 * @param {object} look
 * @param {(surface: Surface) => void} look.paint draws over the grid and under the series
 * @param {() => uPlot.Series[]} [look.series]
 * @param {number} [look.headroom] rem above 1, into which a tall series may reach
 * @param {number} [look.axis] rem for the time labels below it
 */
export function strip(box, { paint, series = () => [{}], headroom = 0, axis = 0 }) {
  /** @param {uPlot} plot */
  const painter = (plot) => {
    const { width } = plot.bbox;
    const top = px(headroom);
    const height = plot.bbox.height - top;
    plot.ctx.save();
    plot.ctx.textAlign = "left";
    plot.ctx.textBaseline = "middle";
    plot.ctx.font = canvasFont(px(0.85), 600);
    paint({ pen: plot.ctx, x: (seconds) => plot.valToPos(seconds, "x", true), top, width, height });
    plot.ctx.restore();
  };
  return new Plot(box, () => ({
    padding: [0, 0, 0, 0],
    pxAlign: false,
    scales: {
      x: { time: false },
      y: { auto: false, range: [0, box.clientHeight / (box.clientHeight - rem(headroom))] },
    },
    axes: [timeAxis(rem(axis)), { show: false }],
    series: [{}, ...series()],
    hooks: { drawAxes: [painter] },
  }));
}

/** Data for a strip that only paints. @param {number} from @param {number} to @returns {uPlot.AlignedData} */
export const noSeries = (from, to) => [
  [from, to],
  [null, null],
];

/**
 * Diagonal lines, for time in which there is nothing to show.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} left @param {number} top @param {number} right @param {number} bottom
 */
export function hatch(pen, left, top, right, bottom) {
  const height = bottom - top;
  const step = px(0.55);
  pen.save();
  pen.beginPath();
  pen.rect(left, top, right - left, height);
  pen.clip();
  pen.beginPath();
  const first = left < 0 ? left % step : left;
  for (let x = first; x < Math.min(right, pen.canvas.width) + height; x += step) {
    pen.moveTo(x, top);
    pen.lineTo(x - height, bottom);
  }
  pen.globalAlpha = 0.6;
  pen.strokeStyle = themeColour("neutral");
  pen.lineWidth = devicePixelRatio;
  pen.stroke();
  pen.restore();
}
