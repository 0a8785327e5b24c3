"""What the study scripts share: their arguments, worker processes and scores.

Usage: SCRIPT DATASET FOLDS PROCESSES, or SCRIPT --compile to fill Numba's cache.
FOLDS is what `evaluate --predictions` wrote for one classifier; it gives the folds.
"""

import csv
import json
import multiprocessing
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TypeVar

import numpy as np
from harness import Array
from sklearn import metrics
from sklearn.model_selection import PredefinedSplit

T = TypeVar("T")
R = TypeVar("R")
Fold = tuple[Array, Array]


def only_compiles() -> bool:
    return sys.argv[1] == "--compile"


def read_table(path: str) -> list[dict[str, str]]:
    return list(csv.DictReader(Path(path).read_text("utf-8").splitlines()))


def dataset() -> tuple[list[Path], Array]:
    """The recordings, and the number of each one's class."""
    rows = read_table(sys.argv[1])
    labels = np.unique([row["label"] for row in rows], return_inverse=True)[1]
    return [Path(sys.argv[1]).parent / row["path"] for row in rows], labels


@cache
def folds() -> list[Fold]:
    """Indexes of the windows, counted in the order of the dataset."""
    order = {row["path"]: i for i, row in enumerate(read_table(sys.argv[1]))}
    windows = read_table(sys.argv[2])
    windows.sort(key=lambda row: (order[row["recording"]], float(row["start"])))
    return list(PredefinedSplit([int(row["fold"]) for row in windows]).split())


def in_parallel(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """Workers are forked, so they start with the imports, kernels and data in place."""
    with multiprocessing.get_context("fork").Pool(int(sys.argv[3])) as pool:
        return pool.map(work, items, chunksize=1)


def report(labels: Array, scores_by_fold: Sequence[Mapping[str, Array]]) -> None:
    """Prints each classifier's scores, from its class scores in each of the folds."""
    truth = labels[np.concatenate([test for _, test in folds()])]
    resamples = np.random.default_rng(0).integers(len(truth), size=(2000, len(truth)))
    results = {}
    for name in scores_by_fold[0]:
        scores = np.vstack([fold[name] for fold in scores_by_fold])
        predicted = scores.argmax(axis=1)
        right = predicted == truth
        interval = np.quantile(right[resamples].mean(axis=1), [0.025, 0.975])
        results[name] = {
            "accuracy": right.mean(),
            "balanced_accuracy": metrics.balanced_accuracy_score(truth, predicted),
            "kappa": metrics.cohen_kappa_score(truth, predicted),
            "auc": metrics.roc_auc_score(np.eye(scores.shape[1])[truth], scores),
            "interval": interval.tolist(),
            "confusion": metrics.confusion_matrix(truth, predicted).tolist(),
        }
    print(json.dumps({"classifiers": results}))
