"""A script that runs the browser once: HTML on standard input, the PDF on standard output.

A worker that is killed cannot tidy up. This process sees its input close, ends the browser and
removes the scratch folder. Its arguments are the browser's path and the HTML's length in bytes.
"""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

_SECONDS = 180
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


def main(program: Path, length: int) -> None:
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_IGN)
    html = sys.stdin.buffer.read(length)
    with tempfile.TemporaryDirectory(
        prefix="qgen-", dir=_readable_by(program), ignore_cleanup_errors=True
    ) as scratch:
        page, pdf = Path(scratch, "page.html"), Path(scratch, "page.pdf")
        page.write_bytes(html)
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        _run(
            str(program),
            *_FLAGS,
            *(["--no-sandbox"] if as_root else []),  # it will not start as root otherwise
            f"--user-data-dir={Path(scratch, 'profile')}",
            f"--print-to-pdf={pdf}",
            page.as_uri(),
        )
        data = pdf.read_bytes() if pdf.exists() else b""
    sys.stdout.buffer.write(data)


def _run(*command: str) -> None:
    quiet = subprocess.DEVNULL
    browser = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)

    def end_it_with_the_caller() -> None:
        with suppress(OSError):
            os.read(sys.stdin.fileno(), 1)
        browser.kill()

    threading.Thread(target=end_it_with_the_caller, daemon=True).start()
    try:
        browser.wait(_SECONDS)
    except subprocess.TimeoutExpired:
        browser.kill()
    if browser.wait():
        time.sleep(0.5)  # its child processes take a moment to follow, and may still be writing


def _readable_by(program: Path) -> Path | None:
    """Ubuntu's Chromium is a snap, which cannot see the usual folder for temporary files."""
    if not (program.name.startswith("chromium") and Path("/snap/bin/chromium").exists()):
        return None
    folder = Path.home() / "snap" / "chromium" / "common"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
