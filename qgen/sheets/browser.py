"""Print HTML through an installed Chrome, Edge or Chromium."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from qgen.errors import QgenError

SETTING = "QGEN_BROWSER"

_SECONDS = 180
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
_FLAGS = (
    "--headless",
    "--no-pdf-header-footer",
    "--disable-pdf-tagging",
    "--disable-gpu",
    "--disable-extensions",
    "--no-first-run",
    "--use-mock-keychain",
    "--password-store=basic",
    # The browser itself stays off the network too.
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
)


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


def _print_with(program: Path, html: str) -> bytes | None:
    with tempfile.TemporaryDirectory(
        prefix="qgen-", dir=_readable_by(program), ignore_cleanup_errors=True
    ) as scratch:
        page, pdf = Path(scratch, "page.html"), Path(scratch, "page.pdf")
        page.write_text(html, encoding="utf-8")
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        command = [
            str(program),
            *_FLAGS,
            *["--no-sandbox"] * as_root,  # it will not start as root otherwise
            f"--user-data-dir={Path(scratch, 'profile')}",
            f"--print-to-pdf={pdf}",
            page.as_uri(),
        ]
        quiet = subprocess.DEVNULL
        try:
            subprocess.run(command, stdin=quiet, stdout=quiet, stderr=quiet, timeout=_SECONDS)
            data = pdf.read_bytes()
        except (OSError, subprocess.TimeoutExpired):
            return None
        return data if data.rstrip().endswith(b"%%EOF") else None


def _readable_by(program: Path) -> Path | None:
    """Ubuntu's Chromium is a snap, which cannot see the usual folder for temporary files."""
    if not (program.name.startswith("chromium") and Path("/snap/bin/chromium").exists()):
        return None
    folder = Path.home() / "snap" / "chromium" / "common"
    folder.mkdir(parents=True, exist_ok=True)
    return folder
