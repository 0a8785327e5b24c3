/** @import { Signal } from "./signal.js" */

/**
 * One channel thinned to the lowest and highest value of each pixel, so that no spike is lost.
 * The groups lie on a fixed grid of samples, or the trace would shimmer as it scrolls.
 * @param {Signal} signal @param {number} channel
 * @param {number} from @param {number} to @param {number} pixels
 */
export function envelope(signal, channel, from, to, pixels) {
  const group = Math.max(2, Math.round(((to - from) * signal.rate) / Math.max(1, pixels)));
  const first = Math.floor((from * signal.rate) / group) * group;
  const groups = Math.ceil((to * signal.rate - first) / group) + 1;
  const samples = signal.read(channel, first, groups * group);
  const times = [];
  const values = [];
  for (let start = 0; start < samples.length; start += group) {
    let low = start;
    let high = start + group - 1;
    for (let i = start; i < start + group; i++) {
      if (samples[i] < samples[low]) low = i;
      if (samples[i] > samples[high]) high = i;
    }
    times.push((first + start) / signal.rate, (first + start + group / 2) / signal.rate);
    values.push(samples[Math.min(low, high)], samples[Math.max(low, high)]);
  }
  return { times, values, ...level(samples) };
}

/** The mean and the standard deviation, gaps left out. @param {Float32Array} samples */
function level(samples) {
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < samples.length; i++) {
    const value = samples[i];
    if (!Number.isFinite(value)) continue;
    count++;
    sum += value;
    squares += value * value;
  }
  const mean = sum / count;
  return { mean, spread: Math.sqrt(Math.max(0, squares / count - mean * mean)) };
}
