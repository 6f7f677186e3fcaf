"""A template's variants, packed small. page/questions.js unpacks them when first wanted.

Variants differ mostly in their numbers. So each is split into its numbers and the text between
them, each distinct piece of text is stored once, and the lists that are left are compressed.
"""

import json
import re
import zlib
from base64 import b64encode
from typing import Any

# A list of coordinates counts as one number.
_NUMBERS = re.compile(r"(\d[-\d. ]*)")


class Pack:
    def __init__(self) -> None:
        self._texts: dict[str, int] = {}
        self._shapes: dict[tuple[int, ...], list[list[str]]] = {}

    def add(self, variant: str) -> None:
        pieces = _NUMBERS.split(variant)
        shape = tuple([self._texts.setdefault(text, len(self._texts)) for text in pieces[::2]])
        self._shapes.setdefault(shape, []).append(pieces[1::2])

    def packed(self) -> str:
        packed = compact({"texts": list(self._texts), "shapes": list(self._shapes.items())})
        return b64encode(zlib.compress(packed.encode(), 9)).decode()


def compact(data: Any) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
