import { byId, el, patch } from "../dom.js";
import { clamp, quantile } from "../numbers.js";
import { themeColour } from "../theme.js";
import { Spectrum } from "./spectrum.js";
import { noSeries, strip } from "./strip.js";

/** @import { RecordingLoader } from "./recording-loader.js" */
/** @import { Signal } from "./signal.js" */
/** @import { Surface } from "./strip.js" */

const COLUMNS = 320;
const RANGE_DB = 30;
/** The first channel is usually a frontal one, where blinks hide the rhythms. */
const OCCIPITAL_OR_CENTRAL = /\b(O[12z]|C[34z])\b/i;
/** Points of the viridis colour map, which gets steadily lighter for any kind of colour vision. */
const RAMP = [
  [68, 1, 84],
  [70, 50, 127],
  [54, 92, 141],
  [39, 127, 142],
  [31, 161, 135],
  [74, 194, 109],
  [160, 218, 57],
  [253, 231, 37],
];
const SHADES = Array.from({ length: 256 }, (_, shade) => {
  const at = (shade / 256) * (RAMP.length - 1);
  const [low, high] = [RAMP[Math.floor(at)], RAMP[Math.floor(at) + 1]];
  return Uint8ClampedArray.from([...low.map((v, i) => v + (high[i] - v) * (at % 1)), 255]);
});

/** Power by time and frequency of one channel. */
export class Spectrogram {
  #choice = /** @type {HTMLSelectElement} */ (byId("spectrogram-channel"));
  #picture = document.createElement("canvas");
  #plot = strip(byId("spectrogram"), { paint: (surface) => this.#paint(surface) });
  #spectrum = new Spectrum(1);
  /** @type {Signal | null} */
  #signal = null;
  #madeFor = "";
  #offered = "";
  #pictured = "";
  /** Spectra by the number of the frame. @type {Map<number, Float32Array>} */
  #columns = new Map();
  #extent = { from: 0, to: 0 };
  #topDb = Infinity;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#choice.addEventListener("change", changed);
    const stops = RAMP.map((colour) => `rgb(${colour.join(" ")})`).join();
    byId("power").style.setProperty("--ramp", `linear-gradient(to top, ${stops})`);
  }

  /** @param {RecordingLoader} loader @param {string[]} channels */
  draw({ signal, viewport: { from, to, span } }, channels) {
    this.#offer(channels);
    const channel = Math.max(0, this.#choice.selectedIndex);
    const hop = Math.max(1, Math.round((span * signal.rate) / COLUMNS));
    if (signal.rate !== this.#spectrum.rate) this.#spectrum = new Spectrum(signal.rate);
    if (signal !== this.#signal || [channel, hop].join() !== this.#madeFor) {
      this.#signal = signal;
      this.#madeFor = [channel, hop].join();
      this.#pictured = "";
      this.#columns.clear();
    }
    const first = Math.floor((from * signal.rate) / hop);
    const last = Math.ceil((to * signal.rate) / hop);
    if ([first, last, signal.version].join() !== this.#pictured) {
      this.#pictured = [first, last, signal.version].join();
      this.#render(this.#compute(signal, channel, hop, first, last));
      this.#extent = {
        from: ((first - 0.5) * hop) / signal.rate,
        to: ((last + 0.5) * hop) / signal.rate,
      };
      this.#label();
    }
    this.#plot.draw(noSeries(from, to), from, to);
  }

  /** @param {string[]} channels */
  #offer(channels) {
    if (channels.join() === this.#offered) return;
    this.#offered = channels.join();
    patch(this.#choice, ...channels.map((name) => el("option", {}, name)));
    this.#choice.selectedIndex = Math.max(
      0,
      channels.findIndex((name) => OCCIPITAL_OR_CENTRAL.test(name)),
    );
  }

  /**
   * A frame is drawn at its middle, and is blank unless all its samples are there.
   * @param {Signal} signal @param {number} channel @param {number} hop
   * @param {number} first @param {number} last
   */
  #compute(signal, channel, hop, first, last) {
    const { length } = this.#spectrum;
    const samples = signal.read(
      channel,
      first * hop - (length >> 1),
      (last - first) * hop + length,
    );
    const known = this.#columns;
    this.#columns = new Map();
    return Array.from({ length: last - first + 1 }, (_, i) => {
      const column =
        known.get(first + i) ?? this.#spectrum.of(samples.subarray(i * hop, i * hop + length));
      if (column) this.#columns.set(first + i, column);
      return column;
    });
  }

  /** @param {(Float32Array | null)[]} columns */
  #render(columns) {
    const peak = quantile(
      columns.map((column) => (column ? Math.max(...column) : NaN)),
      0.8,
    );
    if (Math.abs(peak - this.#topDb) > 6) this.#topDb = 5 * Math.round(peak / 5);
    const image = new ImageData(columns.length, Spectrum.BINS);
    columns.forEach((column, x) =>
      column?.forEach((decibels, bin) => {
        const shade = clamp(Math.round(255 * (1 + (decibels - this.#topDb) / RANGE_DB)), 0, 255);
        image.data.set(SHADES[shade], 4 * ((Spectrum.BINS - 1 - bin) * columns.length + x));
      }),
    );
    this.#picture.width = image.width;
    this.#picture.height = image.height;
    this.#picture.getContext("2d")?.putImageData(image, 0, 0);
  }

  #label() {
    const { highest } = this.#spectrum;
    const known = this.#columns.size > 0;
    /** @param {string[]} texts */
    const spans = (texts) => (known ? texts.map((text) => el("span", {}, text)) : []);
    patch(
      byId("frequencies"),
      ...spans([`${Math.round(highest)} Hz`, `${Math.round(highest / 2)}`, "0"]),
    );
    const [high, low] = spans([`${this.#topDb} dB`, `${this.#topDb - RANGE_DB} dB`]);
    patch(byId("power"), high, known && el("span.unit", {}, "re 1 µV²/Hz"), low);
  }

  /** @param {Surface} surface */
  #paint({ pen, x, top, width, height }) {
    const { from, to } = this.#extent;
    pen.fillStyle = themeColour("sunken");
    pen.fillRect(0, top, width, height);
    pen.drawImage(this.#picture, x(from), top, x(to) - x(from), height);
  }
}
