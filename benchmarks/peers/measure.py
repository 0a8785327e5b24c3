"""Runs a command, then writes its seconds, processor seconds and peak MB to a file.

Usage: measure.py FILE COMMAND...
"""

import resource
import subprocess
import sys
import time
from pathlib import Path

if __name__ == "__main__":
    start = time.perf_counter()
    status = subprocess.call(sys.argv[2:])
    seconds = time.perf_counter() - start
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    processor = usage.ru_utime + usage.ru_stime
    Path(sys.argv[1]).write_text(f"{seconds}\n{processor}\n{megabytes}\n")
    sys.exit(status)
