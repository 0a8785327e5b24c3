"""Writes this folder's made-up files as MATLAB lays out version 7.3. Needs h5py."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

import h5py
import numpy as np

Value: TypeAlias = str | float | np.ndarray


@contextmanager
def mat_file(name: str) -> Iterator[h5py.File]:
    path = Path(__file__).with_name(name)
    with h5py.File(path, "w", userblock_size=512) as file:
        yield file
    with path.open("r+b") as header:
        header.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def put(group: h5py.Group, name: str, value: Value) -> h5py.Dataset:
    if isinstance(value, str):
        kind, array = "char", np.array([[ord(c) for c in value or "\0"]], np.uint16)
    else:
        kind, array = "double", np.atleast_2d(np.asarray(value, float))
    chunks = (array.shape[1] // 90, 2) if array.size > 1000 else None
    packing = "gzip" if chunks else None
    stored = group.create_dataset(
        name, data=array.T, chunks=chunks, compression=packing
    )
    stored.attrs["MATLAB_class"] = np.bytes_(kind)
    return stored


def struct(parent: h5py.Group, name: str, **fields: list[Value]) -> h5py.Group:
    group = parent.create_group(name)
    group.attrs["MATLAB_class"] = np.bytes_("struct")
    refs = parent.file.require_group("#refs#")
    for field, values in fields.items():
        links = [[put(refs, str(len(refs)), value).ref] for value in values]
        group.create_dataset(field, data=links, dtype=h5py.ref_dtype)
    return group


with mat_file("eeglab.set") as mat:
    eeg = struct(mat, "EEG")
    for field, number in {"nbchan": 2, "pnts": 10, "trials": 1, "srate": 100}.items():
        put(eeg, field, number)
    put(eeg, "data", np.arange(20).reshape(10, 2).T)
    struct(eeg, "chanlocs", labels=["C3", "C4"])
    struct(
        eeg,
        "event",
        type=[7, "boundary"],
        latency=[2, 6.5],
        duration=[3, np.nan],
        position=["left", ""],
    )

with mat_file("long.mat") as mat:
    put(mat, "fs", 1000)
    put(mat, "x", 100 * np.arange(3)[:, None] + np.arange(750_001) // 10_000)
