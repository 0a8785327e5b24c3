"""The paper's classifiers of examples/epilepsy.yaml. Features are computed once."""

from functools import partial
from pathlib import Path

import numpy as np
import study
from harness import Array
from nonlinear import features, numba_measures, numba_nearest
from scipy.optimize import linear_sum_assignment
from sklearn.cluster import KMeans
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC


def describe(path: Path) -> Array:
    return features(np.loadtxt(path), numba_nearest, numba_measures)


def training_filter(vectors: Array, labels: Array) -> Array:
    """The indexes that some run of k-means places with their class, balanced."""
    scaled, classes = StandardScaler().fit_transform(vectors), labels.max() + 1
    placed = np.zeros(len(labels), bool)
    for run in range(10):
        clusters = KMeans(classes, n_init=1, random_state=run).fit_predict(scaled)
        overlap = np.bincount(clusters * classes + labels, minlength=classes**2)
        matched = linear_sum_assignment(-overlap.reshape(classes, classes))[1]
        placed |= matched[clusters] == labels
    members = [np.flatnonzero(placed & (labels == c)) for c in range(classes)]
    size, random = min(map(len, members)), np.random.default_rng(0)
    return np.concatenate([random.permutation(own)[:size] for own in members])


def inverse_square(distances: Array) -> Array:
    weights: Array = 1 / (distances**2 + 1e-30)
    return weights


def score(vectors: Array, labels: Array, fold: study.Fold) -> dict[str, Array]:
    train, test = fold
    filtered = train[training_filter(vectors[train], labels[train])]
    scores = {}
    for suffix, kept in (("", train), ("-filtered", filtered)):
        scaled = StandardScaler().fit(vectors[kept]).transform(vectors)
        margins = SVC().fit(scaled[kept], labels[kept]).decision_function(scaled[test])
        scores["svm" + suffix] = np.column_stack([-margins, margins])
        fuzzy = KNeighborsClassifier(weights=inverse_square)
        fuzzy.fit(scaled[kept], labels[kept])
        scores["fuzzy-knn" + suffix] = fuzzy.predict_proba(scaled[test])
    return scores


def main() -> None:
    numba_nearest.enable_caching()
    numba_measures.enable_caching()
    features(np.random.default_rng(0).normal(size=200), numba_nearest, numba_measures)
    if not study.only_compiles():
        paths, labels = study.dataset()
        work = partial(score, np.array(study.in_parallel(describe, paths)), labels)
        study.report(labels, study.in_parallel(work, study.folds()))


if __name__ == "__main__":
    main()
