"""Reads EDF files whole with MNE, in volts."""

from harness import Inputs, Work, serve
from mne.io import read_raw_edf


def prepare(inputs: Inputs) -> dict[str, Work]:
    paths = inputs.lines("paths")
    return {
        "MNE": lambda: [
            read_raw_edf(path, verbose="error").get_data() for path in paths
        ]
    }


if __name__ == "__main__":
    serve(prepare)
