"""Whitening, then MNE's Infomax for a given number of iterations."""

import numpy as np
from harness import Array, Inputs, Work, serve
from mne.preprocessing import infomax


def prepare(inputs: Inputs) -> dict[str, Work]:
    samples = inputs.array("windows")[0].astype(np.float64)

    def work() -> list[Array]:
        centred = samples - samples.mean(axis=1, keepdims=True)
        values, vectors = np.linalg.eigh(centred @ centred.T / centred.shape[1])
        whitener = (vectors / np.sqrt(values)).T
        rotation = infomax(
            centred.T @ whitener.T,
            extended=False,
            max_iter=int(inputs.number("iterations")),
            random_state=0,
            verbose=False,
        )
        return [rotation @ whitener]

    return {"MNE": work}


if __name__ == "__main__":
    serve(prepare)
