"""MI(2), MI(3) and MI(4) in Numba: one histogram a pair, and tables of digamma."""

import numpy as np
from harness import Array, Inputs, Work, serve
from numba import njit
from scipy.special import digamma


def entropy_terms(observations: int, variables: int) -> Array:
    """What a cell takes from the entropy, by its count; the last entry is the start."""
    prior, total = 1 / 8**variables, observations + 1
    counts = np.arange(observations + 1) + prior
    terms = counts * digamma(counts + 1) / total
    return np.append(terms - terms[0], digamma(total + 1) - terms[0] / prior)


@njit(fastmath=True)
def drain(cells: Array, terms: Array) -> float:
    """The entropy of a histogram, which is left empty."""
    entropy: float = terms[-1]
    for cell in range(len(cells)):
        entropy -= terms[cells[cell]]
    cells[:] = 0
    return entropy


@njit(fastmath=True)
def information(bins: Array, by_sample: Array, by_step: Array) -> Array:
    channels, samples = bins.shape
    steps = (bins[:, :-1] << 3) + bins[:, 1:]
    h, ch = np.empty(channels), np.empty(channels)
    for i in range(channels):
        h[i] = drain(np.bincount(bins[i]), by_sample[0])
        ch[i] = drain(np.bincount(steps[i]), by_step[1])
        ch[i] -= drain(np.bincount(bins[i, :-1]), by_step[0])
    result = np.zeros((3, channels, channels))
    four, touched = np.zeros(4096, np.uint32), np.empty(samples, np.uint32)
    three, two = np.zeros((4, 512), np.uint32), np.zeros((4, 64), np.uint32)
    for i in range(channels):
        for j in range(i + 1, channels):
            used = 0
            for t in range(samples - 1):
                cell = np.uint32((steps[i, t] << 6) + steps[j, t])
                touched[np.uint32(used)] = cell
                used += four[cell] == 0
                four[cell] += 1
            h4 = by_step[3, -1]
            for cell in touched[:used]:
                n = four[cell]
                four[cell] = 0
                h4 -= by_step[3, n]
                x_step, y_step = cell >> 6, cell & 63
                x, x1, y, y1 = x_step >> 3, x_step & 7, y_step >> 3, y_step & 7
                three[0, x_step * 8 + y] += n
                three[1, y_step * 8 + x] += n
                three[2, x_step * 8 + y1] += n
                three[3, y_step * 8 + x1] += n
                two[0, x * 8 + y] += n
                two[1, x * 8 + y1] += n
                two[2, y * 8 + x1] += n
            for cell in range(64):
                two[3, cell] = two[0, cell]
            two[3, bins[i, -1] * 8 + bins[j, -1]] += 1
            pair, triple = by_step[1], by_step[2]
            result[0, i, j] = h[i] + h[j] - drain(two[3], by_sample[1])
            result[1, i, j] = ch[i] + drain(two[1], pair) - drain(three[2], triple)
            result[1, j, i] = ch[j] + drain(two[2], pair) - drain(three[3], triple)
            result[2, i, j] = drain(three[0], triple) + drain(three[1], triple)
            result[2, i, j] -= drain(two[0], pair) + h4
    return result


def prepare(inputs: Inputs) -> dict[str, Work]:
    windows = inputs.array("windows")
    _, channels, samples = windows.shape
    edges = 3 * np.sqrt(np.mean(windows.astype(np.float64) ** 2, axis=(0, 2)))[:, None]
    by_sample = np.array([entropy_terms(samples, n) for n in (1, 2)])
    by_step = np.array([entropy_terms(samples - 1, n) for n in (1, 2, 3, 4)])
    pairs = np.ones((channels, channels), bool)
    wanted = np.stack(
        [np.triu(pairs, 1), ~np.eye(channels, dtype=bool), np.triu(pairs, 1)]
    )

    def work() -> list[Array]:
        binned = np.clip(windows * (4 / edges) + 4, 0, 7).astype(np.uint8)
        return [information(bins, by_sample, by_step)[wanted] for bins in binned]

    return {"Numba": work}


if __name__ == "__main__":
    serve(prepare)
