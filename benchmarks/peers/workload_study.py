"""examples/workload.yaml. Each fold sets the bins from its training windows.

One pass over a window gives the features of all eight classifiers.
"""

from functools import cache
from pathlib import Path

import numpy as np
import study
from harness import Array
from mne.channels import make_standard_montage
from mne.io import read_raw_edf
from mutual_information import drain, entropy_terms, information
from numba import njit
from scipy.signal import butter, periodogram, sosfilt, sosfilt_zi
from sklearn.naive_bayes import GaussianNB

RATE, SECONDS, CHANNELS, SAMPLES = 500, 60, 19, 1100
BY_SAMPLE = np.array([entropy_terms(SAMPLES, n) for n in (1, 2)])
BY_STEP = np.array([entropy_terms(SAMPLES - 1, n) for n in (1, 2, 3, 4)])
NEW_NAMES = {"T3": "T7", "T4": "T8", "T5": "P7", "T6": "P8"}


@cache
def laplacian(names: tuple[str, ...]) -> Array:
    """Of equally near electrodes the left one, then the front one, is taken."""
    places = make_standard_montage("easycap-M1", head_size=1).get_positions()["ch_pos"]
    points = np.array([places[NEW_NAMES.get(name, name)] for name in names]).round(6)
    matrix = np.eye(len(names))
    for row, point in zip(matrix, points):
        distances = np.linalg.norm(points - point, axis=1).round(4)
        row[np.lexsort((-points[:, 1], points[:, 0], distances))[1:5]] = -0.25
    return matrix


def read_windows(path: Path) -> Array:
    raw = read_raw_edf(path, verbose="error")
    names = tuple(name.removeprefix("EEG ") for name in raw.ch_names[:CHANNELS])
    signal = laplacian(names) @ raw.get_data(range(CHANNELS), 0, RATE * SECONDS) * 1e6
    sections = butter(4, [1, 80], "bandpass", fs=RATE, output="sos")
    start = sosfilt_zi(sections)[:, None, :] * signal[None, :, :1]
    signal = sosfilt(sections, signal, zi=start)[0].astype(np.float32)
    whole = signal[:, : signal.shape[1] // SAMPLES * SAMPLES]
    windows: Array = whole.reshape(CHANNELS, -1, SAMPLES).swapaxes(0, 1)
    return windows


@njit(fastmath=True, cache=True)
def markov(
    windows: Array, scales: Array, by_sample: Array, by_step: Array
) -> tuple[Array, Array, Array]:
    """H, CH and the three kinds of mutual information of every window."""
    count, channels, samples = windows.shape
    h, ch = np.empty((count, channels)), np.empty((count, channels))
    mutual = np.empty((count, 3, channels, channels))
    bins = np.empty((channels, samples), np.uint8)
    for w in range(count):
        for i in range(channels):
            for t in range(samples):
                bins[i, t] = min(max(windows[w, i, t] * scales[i] + 4, 0), 7)
            steps = np.bincount((bins[i, :-1] << 3) + bins[i, 1:], minlength=64)
            starts = steps.reshape(8, 8).sum(axis=1)
            every = starts.copy()
            every[bins[i, -1]] += 1
            h[w, i] = drain(every, by_sample[0])
            ch[w, i] = drain(steps, by_step[1]) - drain(starts, by_step[0])
        mutual[w] = information(bins, by_sample, by_step)
    return h, ch, mutual


@cache
def prepared() -> tuple[Array, Array, Array, Array]:
    """Windows, labels, mean squares and powers; kept for the forked workers."""
    paths, labels = study.dataset()
    recordings = [read_windows(path) for path in paths]
    windows = np.ascontiguousarray(np.concatenate(recordings))
    squares = np.einsum("wct,wct->wc", windows, windows) / SAMPLES
    hertz, density = periodogram(windows, RATE, "hann")
    powers = density[..., (hertz >= 1) & (hertz < 80)].sum(axis=2) * RATE / SAMPLES
    return windows, np.repeat(labels, list(map(len, recordings))), squares, powers


def score(fold: study.Fold) -> dict[str, Array]:
    train, test = fold
    windows, labels, squares, powers = prepared()
    scales = 4 / (3 * np.sqrt(squares[train].mean(axis=0, dtype=np.float64)))
    h, ch, mutual = markov(windows, scales, BY_SAMPLE, BY_STEP)
    upper = np.triu(np.ones((CHANNELS, CHANNELS), bool), 1)
    mi2, mi3, mi4 = (
        mutual[:, 0, upper],
        mutual[:, 1, upper | upper.T],
        mutual[:, 2, upper],
    )
    sets = {"ps": powers, "h": h, "ch": ch, "mi2": mi2, "mi3": mi3, "mi4": mi4}
    sets |= {"mi3-ch": np.hstack([mi3, ch]), "mi4-ch": np.hstack([mi4, ch])}
    classes = labels.max() + 1
    bayes = GaussianNB(priors=np.full(classes, 1 / classes))
    return {
        f"nb-{name}": bayes.fit(x[train], labels[train]).predict_proba(x[test])
        for name, x in sets.items()
    }


def main() -> None:
    markov(np.zeros((1, 2, SAMPLES), np.float32), np.ones(2), BY_SAMPLE, BY_STEP)
    if not study.only_compiles():
        labels = prepared()[1]
        study.report(labels, study.in_parallel(score, study.folds()))


if __name__ == "__main__":
    main()
