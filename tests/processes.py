"""qgen as a process of its own."""

import os
import subprocess
import sys
import time

QGEN = [sys.executable, "-m", "qgen"]


def in_ascii_locale(*arguments):
    """Run a command where Python takes names and text to be ASCII, and give its output."""
    settings = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    return subprocess.check_output([*QGEN, *map(str, arguments)], env=os.environ | settings)


def eventually(holds):
    """For what another process is tidying up, however busy the machine."""
    for _ in range(1200):
        if holds():
            return True
        time.sleep(0.05)
    return False
