"""Band distributions by SciPy's FFT, then KL k-NN or a KL SVM, all in float32.

Every divergence of a batch comes from one matrix product.
"""

from collections.abc import Callable

import numpy as np
from harness import Array, Inputs, Work, serve
from scipy.fft import rfft
from scipy.signal import get_window
from sklearn.svm import SVC

Step = Callable[[Array], Array]


def distributions(samples: int, rate: float) -> Step:
    taper = get_window("hann", samples).astype(np.float32)
    bins = slice(round(8 * samples / rate), round(32 * samples / rate))

    def of(windows: Array) -> Array:
        # Under a Hann window the mean reaches only the first two bins, so it can stay.
        spectrum = rfft(windows * taper, overwrite_x=True)[..., bins]
        power = spectrum.real**2 + spectrum.imag**2
        bands = power.reshape(*windows.shape[:2], 12, -1).sum(axis=3) + 1e-12
        shares: Array = bands / bands.sum(axis=2, keepdims=True)
        return shares.reshape(len(windows), -1)

    return of


def divergences(points: Array, factor: float) -> Step:
    """Factor times the divergence, with all its terms in one matrix product."""
    logs = np.log(points)
    own = (points * logs).sum(axis=1, keepdims=True)
    table = np.hstack([-logs, -points, own, np.ones_like(own)]) * (factor / 2)

    def of(queries: Array) -> Array:
        logs = np.log(queries)
        own = np.einsum("ij,ij->i", queries, logs)[:, None]
        rows: Array = np.hstack([queries, logs, np.ones_like(own), own]) @ table.T
        return rows

    return of


def nearest_neighbours(training: Array, labels: Array) -> Step:
    distances = divergences(training, 1)

    def of(queries: Array) -> Array:
        nearest = np.argpartition(distances(queries), 4, axis=1)[:, :5]
        winners: Array = labels[nearest].sum(axis=1) > 2
        return winners

    return of


def support_vectors(training: Array, labels: Array, gamma: float) -> Step:
    gram = np.exp(divergences(training, -gamma)(training))
    fitted = SVC(kernel="precomputed").fit(gram, labels)
    exponents = divergences(training[fitted.support_], -gamma)
    coefficients = fitted.dual_coef_[0].astype(np.float32)
    bias = float(fitted.intercept_[0])

    def of(queries: Array) -> Array:
        rows = exponents(queries)
        margins = np.exp(rows, out=rows) @ coefficients + bias
        scores: Array = 1 / (1 + np.exp(-2 * margins))
        return scores

    return of


def prepare(inputs: Inputs) -> dict[str, Work]:
    windows, training = inputs.array("windows"), inputs.array("training")
    labels = np.arange(len(training)) % 2
    features = distributions(windows.shape[2], inputs.number("rate"))
    if inputs.lines("classifier") == ["svm"]:
        classify = support_vectors(training, labels, inputs.number("gamma"))
    else:
        classify = nearest_neighbours(training, labels)
    size = int(inputs.number("batch"))
    batches = np.split(windows, len(windows) // size)
    name = "SciPy + NumPy" if size == 1 else "SciPy + OpenBLAS"
    return {name: lambda: [classify(features(batch)) for batch in batches]}


if __name__ == "__main__":
    serve(prepare)
