"""Prints scikit-learn.json: simulated inputs, and what scikit-learn makes of them."""

import json
from typing import Any

import numpy as np
import sklearn
from sklearn.covariance import ledoit_wolf
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import GaussianNB
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.tree import DecisionTreeClassifier


def problem(sizes: list[int], features: int, seed: int) -> dict[str, Any]:
    random = np.random.default_rng(seed)
    labels = np.repeat(np.arange(len(sizes)), sizes)
    centres = random.normal(size=(len(sizes), features)) / np.sqrt(features)
    mixing = np.eye(features) + random.normal(size=(features, features)) / 3
    drawn = np.concatenate([labels, np.arange(6) % len(sizes)])
    noisy = centres[drawn] + random.normal(size=(len(drawn), features))
    # Sixty-fourths are exact in every floating-point format.
    values = np.round(noisy @ mixing * 64) / 64
    raw_train, raw_test = values[:-6], values[-6:]
    scaler = StandardScaler().fit(raw_train)
    train, test = scaler.transform(raw_train), scaler.transform(raw_test)

    def scores(model: Any) -> Any:
        rows = model.fit(train, labels).predict_proba(test)
        return [[float(f"{p:.7g}") for p in row] for row in rows]

    means = np.array([train[labels == c].mean(0) for c in range(len(sizes))])
    exact = {"tol": 1e-10, "max_iter": 10000}
    equal = np.full(len(sizes), 1 / len(sizes))
    boosting = {
        "max_iter": 8,
        "learning_rate": 0.3,
        "max_depth": 2,
        "min_samples_leaf": 7,
        "l2_regularization": 1,
    }
    return {
        "train": raw_train.tolist(),
        "labels": labels.tolist(),
        "test": raw_test.tolist(),
        "naive-bayes": scores(GaussianNB(priors=equal)),
        "lda": scores(LinearDiscriminantAnalysis("lsqr", shrinkage=0.3)),
        "ledoit-wolf": ledoit_wolf(train - means[labels], assume_centered=True)[1],
        "logistic": scores(LogisticRegression(C=0.1, **exact)),
        "logistic-balanced": scores(
            LogisticRegression(C=0.1, class_weight="balanced", **exact)
        ),
        "fuzzy-knn": scores(KNeighborsClassifier(5, weights=lambda d: d**-2.0)),
        "boosting": scores(HistGradientBoostingClassifier(**boosting)),
        "boosting-balanced": scores(
            HistGradientBoostingClassifier(class_weight="balanced", **boosting)
        ),
        "tree": scores(
            DecisionTreeClassifier(max_depth=2, min_samples_leaf=7, random_state=0)
        ),
    }


print(
    json.dumps(
        {
            "about": f"scikit-learn {sklearn.__version__} on simulated inputs",
            "three": problem([30, 20, 12], 4, 1),
            "two": problem([35, 15], 5, 2),
            "wide": problem([8, 6], 24, 3),
        },
        separators=(",", ":"),
    )
)
