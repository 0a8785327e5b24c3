import { byId, colourKey, patch } from "../dom.js";
import { percent } from "../format.js";
import { Plot, themedAxis, timeAxis } from "../plot.js";
import { rem } from "../theme.js";
import uPlot from "../vendor/uplot.js";

/** @import { Entry } from "./comparison.js" */

/** Each classifier's accuracy from the start of the recording up to each moment. */
export class Trend {
  /** @type {Entry[]} */
  #entries = [];
  #plot = new Plot(byId("trend"), () => ({
    padding: [rem(0.7), rem(0.5), 0, 0],
    scales: {
      x: { time: false },
      y: { range: (_plot, lowest) => [Math.min(0.75, Math.floor(4 * lowest) / 4), 1] },
    },
    axes: [
      timeAxis(rem(1.7)),
      {
        ...themedAxis(),
        size: rem(3.2),
        space: rem(1.9),
        incrs: [0.05, 0.1, 0.25, 0.5],
        values: (_plot, shares) => shares.map((share) => percent(share)),
      },
    ],
    series: [
      {},
      ...this.#entries.map((_, i) => ({
        stroke: () => this.#entries[i].colour,
        width: rem(0.15),
        spanGaps: true,
        points: { show: false },
      })),
    ],
  }));

  /** @param {Entry[]} entries */
  show(entries) {
    this.#entries = entries;
    byId("trend-card").hidden = entries.length === 0;
    if (entries.length === 0) return;
    patch(byId("trend-legend"), ...entries.map((entry) => colourKey(entry.name, entry.colour)));
    const data = uPlot.join(
      entries.map(({ trend }) => [trend.map((p) => p.time), trend.map((p) => p.accuracy)]),
    );
    this.#plot.draw(data, data[0][0], data[0][data[0].length - 1]);
  }
}
