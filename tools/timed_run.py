"""Runs `mtcustom translate` in a process of its own, for the benchmarks. Needs a Unix."""

import os
import resource
import subprocess
import sys
from pathlib import Path


def translate(folder: Path, *arguments: str) -> resource.struct_rusage:
    """What the command used."""
    command = [sys.executable, "-m", "mtcustom", "translate", *arguments]
    child = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"translate {' '.join(arguments)} failed")
    return usage
