"""Read the TOML of templates and banks."""

import re
import tomllib
from pathlib import Path
from typing import Any

from qgen import limits
from qgen.errors import QgenError
from qgen.storage.files import read_text


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, limits.TEMPLATE_BYTES)
    try:
        # Parsing a key of thousands of dots takes quadratic time.
        if re.search(r"(?m)^[ \t\[]*(?:[\w\"' -]*\.){200}", text):
            raise RecursionError
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = "it nests too deeply" if isinstance(error, RecursionError) else error
        raise QgenError(
            f"{path}: not valid TOML: {cause}. Check the quotes (straight ones) and brackets there."
        ) from None
