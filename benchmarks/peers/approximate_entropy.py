"""Approximate entropy from two of scikit-learn's KD-trees, the way antropy counts."""

import numpy as np
from harness import Array, Inputs, Work, serve
from numpy.lib.stride_tricks import sliding_window_view
from sklearn.neighbors import KDTree


def embed(x: Array, dimension: int, delay: int) -> Array:
    return sliding_window_view(x, (dimension - 1) * delay + 1)[:, ::delay]


def approximate_entropy(x: Array, dimension: int, delay: int) -> float:
    def phi(size: int) -> float:
        vectors = embed(x, size, delay)
        tree = KDTree(vectors, metric="chebyshev")
        counts = tree.query_radius(vectors, 0.2 * x.std(), count_only=True)
        return float(np.log(counts / len(vectors)).mean())

    return phi(dimension) - phi(dimension + 1)


def prepare(inputs: Inputs) -> dict[str, Work]:
    signals = inputs.array("windows")[:, 0].astype(np.float64)
    return {
        "KD-tree": lambda: [np.array([approximate_entropy(x, 2, 1) for x in signals])]
    }


if __name__ == "__main__":
    serve(prepare)
