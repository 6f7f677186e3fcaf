"""Time whole processes beside their baselines: python -m tests.benchmarks.run [GROUP]...

The groups are start, export, print, browser, long, scale and rexams; with none,
all are run. It needs Linux and the `benchmarks` extra. The browser group also needs Chromium, and
rexams needs R with the exams package; each is skipped without it.
"""

import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks import baselines

SYMPY = "python -c 'import sympy'"
EXPORT = "qgen export euler-load -n {} --to moodle --seed 1 --force"
CLASS_SET = "qgen worksheet -n 10 --versions {} --seed 1 --force --format pdf"
LONG_PAPER = "qgen worksheet -n 200 --seed 1 --force --format pdf"


def once(command):
    """Seconds on the clock, and the megabytes of the largest process."""
    with tempfile.TemporaryFile() as said:
        start = time.perf_counter()
        child = subprocess.Popen(
            shlex.split(command), stdin=subprocess.DEVNULL, stdout=said, stderr=said
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            said.seek(0)
            sys.exit(f"{command} failed:\n{said.read().decode()}")
    return seconds, usage.ru_maxrss / 1024


def compare(job, baseline, target, *, runs=7, name=None, times=1):
    """Job and baseline take turns, so that a busy spell slows both. One run first warms caches."""
    turns = [(once(job), once(baseline)) for _ in range(runs + (runs > 1))][-runs:]
    ours, theirs = (statistics.median(turn[side][0] for turn in turns) for side in (0, 1))
    ratio, peak = ours / (theirs * times), max(turn[0][1] for turn in turns)
    print(
        f"{'ok  ' if ratio <= target and peak < 500 else 'MISS'} {job}\n"
        f"     {ours:.2f} s, {peak:.0f} MB; {name or baseline}: {theirs:.2f} s; "
        f"ratio {ratio:.3g}, target {target}",
        flush=True,
    )


def start():
    compare("qgen --help", SYMPY, 0.5)
    compare("qgen list", SYMPY, 0.5)
    shown = subprocess.check_output(["qgen", "show", "square-post", "--seed", "1"], text=True)
    compare(f"qgen answer {shown.partition('Code: ')[2].split()[0]} '5 cm' 55 100", SYMPY, 2.5)
    compare("qgen solve E=200GPa fy=250MPa L=7.2m K=1 section=tube:150mm,5mm", SYMPY, 2.5)
    compare("qgen drill --history history.sqlite", SYMPY, 2.5)  # it ends at the first prompt


def export():
    Path("quiz.txt").write_text(baselines.text2qti_quiz(1000), encoding="utf-8")
    compare(EXPORT.format(1000), "text2qti quiz.txt", 2.5)


def print_():
    compare("qgen worksheet --seed 1 --force --format pdf", "python -c 'import weasyprint'", 4)
    once(CLASS_SET.format(30).replace("pdf", "html -o same"))
    alone = f"python -c {shlex.quote(baselines.WEASYPRINT)}"
    compare(CLASS_SET.format(30), alone, 0.8, runs=3, name="one WeasyPrint process")


def through_a_browser():
    from qgen.sheets.pdf import browser  # late, since a child's memory counts what its parent holds

    if not (found := browser.installed()):
        print("skipped: no Chrome, Edge or Chromium is installed")
        return
    program = shlex.quote(str(found[0]))
    once(CLASS_SET.format(30).replace("pdf", "html -o same"))
    job = f"env {browser.SETTING}={program} {CLASS_SET.format(30)}"
    compare(job, f"{program} {baselines.CHROMIUM}", 2.5, runs=3, name="one run of the browser")


def long_paper():
    seconds, peak = once(LONG_PAPER)
    verdict = "ok  " if peak < 300 else "MISS"
    print(f"{verdict} {LONG_PAPER}\n     {seconds:.2f} s, {peak:.0f} MB; target 300 MB", flush=True)


def scale():
    for job, count in ((EXPORT, 100_000), (CLASS_SET, 1000)):
        tenth = job.format(count // 10)
        compare(job.format(count), tenth, 1.2, runs=1, name="a tenth of it", times=10)


def rexams():
    if not shutil.which("Rscript") or subprocess.call(["Rscript", "-e", "library(exams)"]):
        print("skipped: R with the exams package is not installed")
        return
    Path("euler.Rmd").write_text(baselines.R_EXERCISE, encoding="utf-8")
    in_r = """Rscript -e 'exams::exams2moodle("euler.Rmd", n = 1000)'"""
    compare(EXPORT.format(1000), in_r, 1, runs=1, name="R/exams")


GROUPS = {
    "start": start,
    "export": export,
    "print": print_,
    "browser": through_a_browser,
    "long": long_paper,
    "scale": scale,
    "rexams": rexams,
}

if __name__ == "__main__":
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["HOME"] = folder  # so that no settings or caches are read or left behind
        for group in sys.argv[1:] or GROUPS:
            GROUPS[group]()
