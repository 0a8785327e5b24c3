// Light and dark, and the theme's colours and sizes for drawing on a canvas.

import { byId } from "./dom.js";

const STORED = "eegflow-theme";
const root = document.documentElement;
const { fontFamily } = getComputedStyle(root);
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {Map<string, string>} */
const colours = new Map();
let remPixels = 0;

/** @param {() => void} changed called when colours or sizes have changed */
export function startTheme(changed) {
  /** @param {string | null} choice */
  const apply = (choice) => {
    const dark = choice ? choice === "dark" : systemIsDark.matches;
    root.dataset.theme = dark ? "dark" : "light";
    byId("theme").textContent = dark ? "Light" : "Dark";
    colours.clear();
    changed();
  };
  byId("theme").addEventListener("click", () => {
    const choice = root.dataset.theme === "dark" ? "light" : "dark";
    apply(choice);
    withStorage((storage) => storage.setItem(STORED, choice));
  });
  const restore = () => apply(withStorage((storage) => storage.getItem(STORED)));
  systemIsDark.addEventListener("change", restore);
  addEventListener("resize", () => {
    remPixels = 0;
    changed();
  });
  restore();
}

/**
 * Locked-down browsers refuse storage; the choice then lasts until the page is closed.
 * @template R
 * @param {(storage: Storage) => R} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** @param {string} name a variable of theme.css, without its dashes */
export function themeColour(name) {
  const colour = colours.get(name) ?? getComputedStyle(root).getPropertyValue(`--${name}`);
  colours.set(name, colour);
  return colour;
}

/** CSS pixels. @param {number} size in rem */
export function rem(size) {
  remPixels ||= parseFloat(getComputedStyle(root).fontSize);
  return size * remPixels;
}

/** @param {number} pixels @param {number} weight */
export const canvasFont = (pixels, weight = 400) =>
  `${weight} ${Math.round(pixels)}px ${fontFamily}`;
