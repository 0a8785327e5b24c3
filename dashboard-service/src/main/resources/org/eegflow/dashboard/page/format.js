// Numbers and times formatted for the page.

const NONE = "–";

/** Seconds as m:ss or h:mm:ss. @param {number} seconds @param {number} decimals */
export function clock(seconds, decimals = 0) {
  const unit = 10 ** decimals;
  const total = Math.floor(Math.max(0, seconds) * unit + 1e-6) / unit;
  const hours = Math.floor(total / 3600);
  const minutes = Math.floor(total / 60) % 60;
  const rest = (total % 60).toFixed(decimals).padStart(decimals > 0 ? 3 + decimals : 2, "0");
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, "0")}:${rest}` : `${minutes}:${rest}`;
}

/** @param {number} seconds */
export function elapsed(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** @param {number | null} share @param {number} decimals */
export const percent = (share, decimals = 0) =>
  share === null ? NONE : `${(100 * share).toFixed(decimals)}%`;

/** @param {number | null} value */
export const count = (value) => (value === null ? NONE : Math.round(value).toLocaleString("en"));

/** @param {number} value @param {string} noun */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number | null} rate */
export function perSecond(rate) {
  if (rate === null) return NONE;
  return `${rate > 0 && rate < 10 ? rate.toFixed(1) : count(rate)}/s`;
}

/** @param {number | undefined} ms */
export function delay(ms) {
  if (ms === undefined) return NONE;
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** @param {string} instant in ISO 8601 */
export const localTime = (instant) =>
  new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** The start of a model's or a stage's hash. @param {string} id */
export const shortId = (id) => id.slice(0, 8);
