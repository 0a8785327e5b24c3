// Dragging, the wheel and the cursor line on the plots.

import { byId } from "../dom.js";

const WHEEL_PIXELS_A_STEP = 60;

/**
 * Distances and places are shares of the plots' width.
 * @param {object} on
 * @param {(share: number) => void} on.scroll
 * @param {(step: 1 | -1) => void} on.zoom
 * @param {(share: number | null) => void} on.point
 */
export function startPointer({ scroll, zoom, point }) {
  const cursor = byId("cursor");
  let turned = 0;
  for (const plot of ["traces", "spectrogram", "lanes"].map(byId)) {
    let lastX = 0;
    plot.addEventListener("pointerdown", (event) => {
      lastX = event.clientX;
      if (event.button === 0) plot.setPointerCapture(event.pointerId);
    });
    plot.addEventListener("pointermove", (event) => {
      const { left, width } = plot.getBoundingClientRect();
      if (plot.hasPointerCapture(event.pointerId)) scroll((lastX - event.clientX) / width);
      lastX = event.clientX;
      cursor.hidden = false;
      cursor.style.left = `${plot.offsetLeft + Math.min(width, event.clientX - left)}px`;
      point((event.clientX - left) / width);
    });
    plot.addEventListener("pointerleave", () => {
      cursor.hidden = true;
      point(null);
    });
    /** @param {WheelEvent} event */
    const wheel = (event) => {
      if (event.ctrlKey) {
        turned += event.deltaY;
        if (Math.abs(turned) >= WHEEL_PIXELS_A_STEP) {
          zoom(turned > 0 ? 1 : -1);
          turned = 0;
        }
      } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        scroll((event.deltaX || event.deltaY) / plot.clientWidth);
      } else {
        return;
      }
      event.preventDefault();
    };
    plot.addEventListener("wheel", wheel, { passive: false });
  }
}
