"""Packages from npm that check an export."""

import os
import shutil
import subprocess
from functools import cache

from tests.conftest import lacking


def npm_file(name):
    """The path of a package's main file, or of "package/entry"."""
    package = name.partition("/")[0]
    return _resolved(name) or lacking(f"{package} (npm install --global {package})")


@cache
def _resolved(name):
    node, npm = shutil.which("node"), shutil.which("npm")
    if not (node and npm):
        return None
    root = subprocess.run([npm, "root", "--global"], capture_output=True, encoding="utf-8").stdout
    paths = filter(None, (os.environ.get("NODE_PATH"), root.strip()))
    env = {**os.environ, "NODE_PATH": os.pathsep.join(paths)}
    command = [node, "-p", "require.resolve(process.argv[1])", name]
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8").stdout.strip()
