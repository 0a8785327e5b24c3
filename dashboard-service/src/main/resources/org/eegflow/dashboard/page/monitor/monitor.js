import { byId, patch } from "../dom.js";
import { clamp } from "../numbers.js";
import { Poller } from "../poller.js";
import { sameRecording } from "../route.js";
import { RecordingLoader } from "./recording-loader.js";
import { listEvents, showHeading } from "./heading.js";
import { Lanes } from "./lanes.js";
import { startPointer } from "./pointer.js";
import { showGaps, showPosition, slider } from "./scrubber.js";
import { Spectrogram } from "./spectrogram.js";
import { Traces } from "./traces.js";

/** @import { Shortcut } from "../shortcuts.js" */
/** @import { RecordingId, Score } from "../types.js" */
/** @import { Viewport } from "./viewport.js" */

const FRAME_MS = 30;
const SLOWEST_FRAME_MS = 250;
const SCREEN_REFRESH_MS = 17;

/** The view of one recording: its controls, and the loop that redraws it. */
export class Monitor {
  /** @type {RecordingLoader | null} */
  #loader = null;
  /** @type {Score[]} */
  #scores = [];
  /** The pointer's place across the plots, from 0 to 1. @type {number | null} */
  #pointed = null;
  #open = false;
  #dirty = false;
  #lastFrame = 0;
  #frameMs = FRAME_MS;
  #traces = new Traces();
  #lanes = new Lanes();
  #spectrogram = new Spectrogram(() => this.repaint());
  #poller = new Poller(
    () => this.#load(),
    () =>
      this.#loader?.detail?.summary.state === "live"
        ? Math.max(150, 5 * this.#loader.viewport.span)
        : 500,
  );

  constructor() {
    /** @param {(viewport: Viewport) => void} change */
    const move = (change) => () => {
      if (!this.#loader || !this.#open) return;
      change(this.#loader.viewport);
      this.repaint();
      this.#poller.now();
    };
    /** @param {number} share */
    const scroll = (share) =>
      move((viewport) => viewport.moveTo(viewport.to + share * viewport.span));
    /** @param {1 | -1} step */
    const zoom = (step) => move((viewport) => viewport.zoom(step));
    this.actions = {
      pause: move((viewport) => (viewport.following = !viewport.following)),
      back: scroll(-0.25),
      forward: scroll(0.25),
      start: move((viewport) => viewport.moveTo(0)),
      end: move((viewport) => (viewport.following = true)),
      "zoom-in": zoom(-1),
      "zoom-out": zoom(1),
      larger: move(() => this.#traces.amplify(1)),
      smaller: move(() => this.#traces.amplify(-1)),
      "channels-back": move(() => this.#traces.turnPage(-1)),
      "channels-on": move(() => this.#traces.turnPage(1)),
    };
    for (const [id, action] of Object.entries(this.actions)) {
      document.getElementById(id)?.addEventListener("click", action);
    }
    slider.addEventListener(
      "input",
      move((viewport) => viewport.moveTo(slider.valueAsNumber)),
    );
    startPointer({
      scroll: (share) => scroll(share)(),
      zoom: (step) => zoom(step)(),
      point: (share) => {
        this.#pointed = share;
        this.repaint();
      },
    });
    new ResizeObserver(() => this.repaint()).observe(byId("traces"));
    requestAnimationFrame((now) => this.#frame(now));
  }

  /** Whether the user has stopped the scrolling to look at something. */
  get paused() {
    return this.#loader?.viewport.following === false;
  }

  /** @returns {Shortcut[]} */
  shortcuts() {
    const on = this.actions;
    const zoom = { "+": on["zoom-in"], "=": on["zoom-in"], "-": on["zoom-out"] };
    const channels = { PageUp: on["channels-back"], PageDown: on["channels-on"] };
    return [
      { shown: "Space", does: "Pause or go live", keys: { " ": on.pause } },
      {
        shown: "← →",
        does: "Scroll in time",
        keys: { ArrowLeft: on.back, ArrowRight: on.forward },
      },
      { shown: "Home End", does: "First or newest samples", keys: { Home: on.start, End: on.end } },
      { shown: "+ −", does: "Zoom in or out", keys: zoom },
      {
        shown: "↑ ↓",
        does: "Larger or smaller traces",
        keys: { ArrowUp: on.larger, ArrowDown: on.smaller },
      },
      { shown: "PgUp PgDn", does: "Other channels", keys: channels },
    ];
  }

  /** @param {RecordingId | null} id null while another view is open @param {Score[]} scores */
  show(id, scores) {
    const opened = id !== null && !this.#open;
    const changed = id !== null && !sameRecording(id, this.#loader?.id ?? null);
    this.#open = id !== null;
    this.#scores = scores;
    if (changed) {
      this.#loader = new RecordingLoader(id);
      byId("monitor").ariaBusy = "true";
    }
    if (opened || changed) this.#poller.now();
  }

  repaint() {
    this.#dirty = true;
  }

  async #load() {
    const loader = this.#loader;
    if (!loader || !this.#open) return;
    await loader.load();
    if (loader !== this.#loader || !loader.detail) return;
    byId("monitor").ariaBusy = "false";
    showHeading(loader.detail.summary, this.#scores);
    showGaps(loader.detail);
    listEvents(loader.timeline.events);
    this.#lanes.update(loader.detail, loader.timeline, this.#scores);
    this.repaint();
  }

  /** @param {number} now in ms */
  #frame(now) {
    requestAnimationFrame((next) => this.#frame(next));
    const loader = this.#loader;
    if (!this.#open || !loader?.detail || now - this.#lastFrame < this.#frameMs) return;
    const { viewport, detail } = loader;
    const before = viewport.to;
    viewport.advance((now - this.#lastFrame) / 1000);
    this.#lastFrame = now;
    if (!this.#dirty && viewport.to === before) return;
    this.#dirty = false;
    requestAnimationFrame((next) => this.#pace(next - now));
    const pointed = this.#pointed === null ? null : viewport.from + this.#pointed * viewport.span;
    this.#traces.draw(loader, detail.channels);
    this.#spectrogram.draw(loader, detail.channels);
    this.#lanes.draw(viewport, pointed);
    showPosition(viewport, detail.summary.end);
    patch(byId("span"), `${viewport.span} s`);
    patch(byId("pause"), viewport.following ? "Pause" : "Go live");
    byId("pause").classList.toggle("paused", !viewport.following);
    byId("pause").hidden = detail.summary.state === "finished";
  }

  /**
   * Draws less often where drawing is slow, since the services may share this processor.
   * @param {number} tookMs from the start of a drawing to the next frame
   */
  #pace(tookMs) {
    const wanted = clamp(4 * (tookMs - SCREEN_REFRESH_MS), FRAME_MS, SLOWEST_FRAME_MS);
    this.#frameMs += (wanted - this.#frameMs) / 4;
  }
}
