/** @param {number} value @param {number} low @param {number} high `low` wins over `high` */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {ArrayLike<number>} values @param {number} share from 0 to 1 */
export function quantile(values, share) {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return sorted.length === 0 ? NaN : sorted[Math.floor(share * (sorted.length - 1))];
}

/** The nth of ..., 0.5, 1, 2, 5, 10, ..., where the 0th is 1. @param {number} n */
export function roundStep(n) {
  const decade = Math.floor(n / 3);
  return Number(([1, 2, 5][n - 3 * decade] * 10 ** decade).toPrecision(1));
}
