"""OAS covariances and their tangent vectors, a batch to each NumPy call."""

from collections.abc import Callable

import numpy as np
from harness import Array, Inputs, Work, serve


def oas(windows: Array) -> Array:
    _, size, samples = windows.shape
    centred = windows - windows.mean(axis=2, keepdims=True, dtype=np.float64)
    matrices: Array = centred @ centred.transpose(0, 2, 1) / samples
    mu = np.trace(matrices, axis1=1, axis2=2) / size
    alpha = np.einsum("wij,wij->w", matrices, matrices) / size**2
    shrinkage = np.minimum(
        1, (alpha + mu**2) / ((samples + 1) * (alpha - mu**2 / size))
    )
    matrices *= (1 - shrinkage)[:, None, None]
    matrices[:, np.arange(size), np.arange(size)] += (shrinkage * mu)[:, None]
    return matrices


def mapped(matrices: Array, function: Callable[[Array], Array]) -> Array:
    values, vectors = np.linalg.eigh(matrices)
    result: Array = (vectors * function(values)[..., None, :]) @ vectors.swapaxes(
        -1, -2
    )
    return result


def inverse_root_of_mean(matrices: Array) -> Array:
    mean = matrices.mean(axis=0)
    for _ in range(200):
        root, whitener = mapped(mean, np.sqrt), mapped(
            mean, lambda values: values**-0.5
        )
        step = mapped(whitener @ matrices @ whitener, np.log).mean(axis=0)
        if np.linalg.norm(step) < 1e-7:
            break
        mean = root @ mapped(step, np.exp) @ root
    return whitener


def prepare(inputs: Inputs) -> dict[str, Work]:
    windows = inputs.array("windows")
    whitener = inverse_root_of_mean(oas(windows))
    rows, columns = np.triu_indices(len(whitener))
    weights = np.where(rows == columns, 1, np.sqrt(2))

    def tangents(batch: Array) -> Array:
        logs = mapped(whitener @ oas(batch) @ whitener, np.log)
        vectors: Array = logs[:, rows, columns] * weights
        return vectors

    # Small batches stay in the cache.
    batches = np.array_split(windows, len(windows) // 4)
    return {
        "NumPy + OpenBLAS": lambda: [tangents(windows)],
        "NumPy + OpenBLAS, in fours": lambda: [tangents(batch) for batch in batches],
    }


if __name__ == "__main__":
    serve(prepare)
