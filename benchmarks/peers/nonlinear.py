"""All non-linear features, by KD-trees and by Numba; the harness takes the faster."""

from collections.abc import Callable

import numpy as np
from approximate_entropy import approximate_entropy, embed
from harness import Array, Inputs, Work, serve
from numba import njit
from scipy.spatial import cKDTree
from scipy.special import xlogy

Nearest = Callable[[Array, int, int], Array]
Measures = Callable[[Array, int, int], tuple[float, float]]


def hurst(x: Array) -> float:
    lengths = [len(x) >> halvings for halvings in range((len(x) // 8).bit_length())]
    ratios = []
    for length in lengths:
        segments = x[: len(x) // length * length].reshape(-1, length)
        centred = segments - segments.mean(axis=1, keepdims=True)
        deviations = np.sqrt(np.einsum("ij,ij->i", centred, centred) / length)
        ranges = np.ptp(centred.cumsum(axis=1), axis=1)
        ratios.append(np.mean(ranges[deviations > 0] / deviations[deviations > 0]))
    return float(np.polyfit(np.log(lengths), np.log(ratios), 1)[0])


def first_minimum(x: Array) -> int:
    bins = np.minimum((x - x.min()) * 16 / np.ptp(x), 15).astype(np.intp)
    previous = np.inf
    for delay in range(1, 34):
        counts = np.bincount(bins[:-delay] * 16 + bins[delay:], minlength=256)
        joint = counts.reshape(16, 16) / (len(x) - delay)
        rows, columns = joint.sum(axis=1), joint.sum(axis=0)
        information = xlogy(joint, joint).sum()
        information -= xlogy(rows, rows).sum() + xlogy(columns, columns).sum()
        if previous <= information:
            return delay - 1
        previous = information
    return 32


def unfolding_dimension(x: Array, delay: int, nearest: Nearest) -> int:
    shares = []
    for dimension in range(1, min(10, len(x) // (2 * delay)) + 1):
        vectors = embed(x, dimension + 1, delay)
        squares = (vectors - vectors[nearest(x, dimension, delay)]) ** 2
        near, gap = squares[:, :-1].sum(axis=1), squares[:, -1]
        shares.append(np.mean((gap > 100 * near) | (near + gap > 4 * x.var())))
        if shares[-1] < 0.1:
            return dimension
    return int(np.argmin(shares)) + 1


def tree_nearest(x: Array, dimension: int, delay: int) -> Array:
    vectors = embed(x[:-delay], dimension, delay)
    found: Array = cKDTree(vectors).query(vectors, k=2)[1]
    return np.where(found[:, 0] == np.arange(len(found)), found[:, 1], found[:, 0])


def tree_measures(x: Array, dimension: int, delay: int) -> tuple[float, float]:
    vectors, radius = embed(x, dimension, delay), 0.5 * x.std()
    pairs = cKDTree(vectors).query_pairs(radius, p=np.inf, output_type="ndarray")
    first, second = pairs[pairs[:, 1] - pairs[:, 0] > delay].T
    distances = np.abs(vectors[first] - vectors[second]).max(axis=1)
    distances = distances[(distances > 0) & (distances < radius)]
    takens = -1 / np.log(distances / radius).mean()
    return approximate_entropy(x, dimension, delay), float(takens)


# The loops below go along diagonals of the distance matrix. Each pair is then met
# once, and every inner loop runs over contiguous float32, which LLVM vectorises.


@njit(fastmath=True)
def numba_nearest(signal: Array, dimension: int, delay: int) -> Array:
    x = signal.astype(np.float32)
    count = len(x) - dimension * delay
    best = np.full(count, 3e38, np.float32)
    found = np.zeros(count, np.int32)
    squares, sums = np.empty_like(x), np.empty_like(x)
    for lag in range(1, count):
        pairs, later = count - lag, x[lag:]
        for i in range(pairs + (dimension - 1) * delay):
            squares[i] = (x[i] - later[i]) * (x[i] - later[i])
            sums[i] = squares[i]
        for k in range(1, dimension):
            coordinate = squares[k * delay :]
            for i in range(pairs):
                sums[i] += coordinate[i]
        keep_nearer(sums[:pairs], best, found, np.int32(lag))
        keep_nearer(sums[:pairs], best[lag:], found[lag:], np.int32(-lag))
    return found + np.arange(count)


@njit(fastmath=True)
def keep_nearer(sums: Array, best: Array, found: Array, lag: int) -> None:
    for i in range(len(sums)):
        new, old, old_lag = sums[i], best[i], found[i]
        found[i] = lag if new < old else old_lag
        best[i] = min(new, old)


@njit(fastmath=True)
def count_within(distances: Array, radius: float, counts: Array, lag: int) -> None:
    later = counts[lag:]
    for i in range(len(distances)):
        counts[i] += np.int32(distances[i] <= radius)
    for i in range(len(distances)):
        later[i] += np.int32(distances[i] <= radius)


@njit(fastmath=True)
def numba_measures(signal: Array, dimension: int, delay: int) -> tuple[float, float]:
    x = signal.astype(np.float32)
    tolerance, radius = np.float32(0.2 * signal.std()), 0.5 * signal.std()
    count = len(x) - (dimension - 1) * delay
    shorter, longer = np.ones(count, np.int32), np.ones(count - delay, np.int32)
    gaps, distances = np.empty_like(x), np.empty_like(x)
    logs, close = 0.0, 0
    for lag in range(1, count):
        pairs, later = count - lag, x[lag:]
        for i in range(len(later)):
            gaps[i] = abs(x[i] - later[i])
            distances[i] = gaps[i]
        for k in range(1, dimension):
            coordinate = gaps[k * delay :]
            for i in range(pairs):
                distances[i] = max(distances[i], coordinate[i])
        count_within(distances[:pairs], tolerance, shorter, lag)
        if lag > delay:
            for i in range(pairs):
                if distances[i] < radius and distances[i] > 0:
                    logs += np.log(distances[i] / radius)
                    close += 1
        if pairs > delay:
            coordinate = gaps[dimension * delay :]
            for i in range(pairs - delay):
                distances[i] = max(distances[i], coordinate[i])
            count_within(distances[: pairs - delay], tolerance, longer, lag)
    entropy = (
        np.log(shorter / len(shorter)).mean() - np.log(longer / len(longer)).mean()
    )
    return entropy, -close / logs


def features(x: Array, nearest: Nearest, measures: Measures) -> Array:
    delay = first_minimum(x)
    dimension = unfolding_dimension(x, delay, nearest)
    return np.array([hurst(x), *measures(x, dimension, delay)])


def prepare(inputs: Inputs) -> dict[str, Work]:
    signals = inputs.array("windows")[:, 0].astype(np.float64)
    return {
        "KD-tree": lambda: [features(x, tree_nearest, tree_measures) for x in signals],
        "Numba": lambda: [features(x, numba_nearest, numba_measures) for x in signals],
    }


if __name__ == "__main__":
    serve(prepare)
