"""The Python end of benchmarks/run: gives a peer its inputs and answers requests."""

import os
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import threadpoolctl
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Work = Callable[[], Sequence[Array]]


class Inputs:
    """The inputs that the Java side has written to a folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def lines(self, name: str) -> list[str]:
        return (self.folder / f"{name}.txt").read_text("utf-8").splitlines()

    def number(self, name: str) -> float:
        return float(self.lines(name)[0])

    def array(self, name: str) -> Array:
        """In float32, as eegflow holds it."""
        shape = [int(size) for size in self.lines(f"{name}.shape")[0].split()]
        return np.fromfile(self.folder / f"{name}.f32", "<f4").reshape(shape)


def use_fast_blas() -> None:
    """Starts again if OpenBLAS mistook a new processor for a very old one."""
    cores = {pool.get("architecture") for pool in threadpoolctl.threadpool_info()}
    if "Prescott" in cores and "OPENBLAS_CORETYPE" not in os.environ:
        flags = Path("/proc/cpuinfo").read_text().split()
        if "avx2" in flags:
            core = "SkylakeX" if "avx512vl" in flags else "Haswell"
            os.environ["OPENBLAS_CORETYPE"] = core
            os.execv(sys.executable, [sys.executable, "-B", *sys.argv])


def repeat(work: Work, seconds: float) -> float:
    """The seconds of one call, over at least that long."""
    clock = time.process_time if sys.argv[2] == "cpu" else time.perf_counter
    start, calls = clock(), 0
    while True:
        work()
        calls += 1
        spent = clock() - start
        if spent >= seconds:
            return spent / calls


def serve(prepare: Callable[[Inputs], Mapping[str, Work]]) -> None:
    """Answers for the fastest of the named ways to do the work, each warmed first."""
    use_fast_blas()
    answers, sys.stdout = sys.stdout, sys.stderr
    folder = Path(sys.argv[1])
    ways = prepare(Inputs(folder))
    for way in ways.values():
        way()
    name = min(ways, key=lambda each: repeat(ways[each], 0.2))
    for line in sys.stdin:
        request, *arguments = line.split()
        if request == "time":
            answer = repr(repeat(ways[name], float(arguments[0])))
        elif request == "output":
            answer = "output.f64"
            values = np.concatenate([np.ravel(part) for part in ways[name]()])
            values.astype("<f8").tofile(folder / answer)
        else:
            answer = name
        print(answer, file=answers, flush=True)
