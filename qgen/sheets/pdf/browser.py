"""Print HTML through an installed Chrome, Edge or Chromium."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from qgen.errors import QgenError

SETTING = "QGEN_BROWSER"

_WATCHDOG = Path(__file__).with_name("browser_watchdog.py")
_COMMANDS = (
    *("google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome"),
    *("microsoft-edge", "microsoft-edge-stable", "msedge"),
)
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
    "Chromium/Application/chrome.exe",
)
_MAC_APPLICATIONS = ("Google Chrome", "Microsoft Edge", "Chromium")


def installed() -> list[Path]:
    """The browsers to try, in order."""
    if chosen := os.environ.get(SETTING):
        if not (found := shutil.which(chosen)):
            raise QgenError(
                f"{SETTING} names '{chosen}', which is not a program. "
                "Set it to the path of Chrome, Edge or Chromium, or unset it."
            )
        return [Path(found)]
    places = [Path(each) for each in map(shutil.which, _COMMANDS) if each]
    for folder in filter(None, map(os.environ.get, _WINDOWS_FOLDERS)):
        places += [Path(folder, program) for program in _WINDOWS_PROGRAMS]
    for applications in (Path("/Applications"), Path(os.path.expanduser("~/Applications"))):  # noqa: PTH111
        places += [applications / f"{name}.app/Contents/MacOS/{name}" for name in _MAC_APPLICATIONS]
    return [place for place in dict.fromkeys(places) if place.is_file()]


def print_html(html: str) -> bytes | None:
    """The PDF from the first browser that makes one."""
    return next(filter(None, (_print_with(program, html) for program in installed())), None)


def _print_with(program: Path, html: str) -> bytes:
    page = html.encode()
    command = [sys.executable, "-I", "-S", str(_WATCHDOG), str(program), str(len(page))]
    pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
    try:
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=quiet) as watchdog:
            assert watchdog.stdin and watchdog.stdout
            watchdog.stdin.write(page)
            watchdog.stdin.flush()
            data: bytes = watchdog.stdout.read()
    except OSError:
        return b""
    return data if data.rstrip().endswith(b"%%EOF") else b""
