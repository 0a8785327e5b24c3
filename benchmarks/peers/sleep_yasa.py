"""Scores YASA's pretrained sleep staging on the epochs that examples/sleep.yaml cuts.

Usage: sleep_yasa.py dreams/dataset.csv

The table has the columns path and events; each recording's first channel is read.
"""

import csv
import sys
from collections import Counter
from pathlib import Path

import mne
import yasa
from sklearn.metrics import accuracy_score, cohen_kappa_score

EPOCH_SECONDS = 30
# YASA works at this rate, and refuses recordings at 80 Hz or under.
RATE = 100
STAGES = {"W": "WAKE", "1": "N1", "2": "N2", "3": "N3", "4": "N3", "R": "REM"}


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def majority(events: list[dict[str, str]], start: float) -> str:
    """The stage that holds most of an epoch; of equal shares, the earlier."""
    shares: Counter[str] = Counter()
    for event in events:
        onset = float(event["onset"])
        end = min(onset + float(event["duration"]), start + EPOCH_SECONDS)
        if end > max(onset, start):
            stage = STAGES[event["label"].removeprefix("Sleep stage ")]
            shares[stage] += round(1000 * (end - max(onset, start)))
    return shares.most_common(1)[0][0]


def predict(path: Path) -> list[str]:
    raw = mne.io.read_raw_edf(path, preload=True, verbose="error")
    if raw.info["sfreq"] < RATE:
        raw.resample(RATE, verbose="error")
    hypnogram = yasa.SleepStaging(raw, eeg_name=raw.ch_names[0]).predict()
    return [str(stage) for stage in hypnogram.hypno]


def main(table: Path) -> None:
    true: list[str] = []
    predicted: list[str] = []
    for row in read_table(table):
        stages = predict(table.parent / row["path"])
        events = read_table(table.parent / row["events"])
        true += [majority(events, i * EPOCH_SECONDS) for i in range(len(stages))]
        predicted += stages
    print(f"YASA {yasa.__version__}: {len(true)} epochs, {dict(Counter(true))}")
    print(f"accuracy {accuracy_score(true, predicted):.3f}")
    print(f"kappa {cohen_kappa_score(true, predicted):.3f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
