"""The command that prints a practice worksheet on weak spots, for a student or for a class."""

import os
import shlex
import subprocess
from collections.abc import Sequence

from qgen.quantities.units import System


def practice_command(sources: Sequence[str], units: System, *options: str) -> str:
    """Two questions a source, quoted for this machine's shell."""
    words = ["qgen", "worksheet", *sources, "-n", str(max(4, 2 * len(sources))), "--practice"]
    if units != "si":
        words += ["--units", units]
    words += options
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
