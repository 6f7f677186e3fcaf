"""Results that are slow to work out, kept on disk. The cache is always safe to delete."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path


def cached(key: bytes, work_out: Callable[[], Any]) -> Any:
    """The result as JSON gives it back. A cache that cannot be read or written only costs time."""
    name = hashlib.sha256(key).hexdigest()[:32]
    path = Path(os.environ.get("QGEN_CACHE") or user_cache_path("qgen")) / f"{name}.json"
    with suppress(OSError, ValueError):
        return json.loads(path.read_bytes())
    text = json.dumps(work_out())
    with suppress(OSError):  # a half-written file is no JSON, and is written again
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return json.loads(text)
