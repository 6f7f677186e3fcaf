"""Decode a class file, and ask rather than garble a name."""

import re

from qgen.errors import QgenError
from qgen.notice import Notice

_OTHERS = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac-roman", "cp850", "cp932", "gbk")
_WORD_BYTES = 40
# What other code pages' letters look like when they are read as Windows-1252.
_GARBLED = re.compile(
    r"[^\x00-\x7f\xa0À-ÿŠšŽžŒœ‘’“”–—…•€£°±²³·µºª«»´]"
    r"|[À-ÖØ-öø-ÿ]{4}|^[À-ÖØ-öø-ÿ]{3}$|[ðþýÐÞÝ]|ø[áíe]$|ø[áí]|ì[a-z]"
    r"|[a-zß-ÿ][À-ÖØ-ÞŠŽŒ]|[A-Z][À-ÖØ-ÞŠŽŒ][a-z]"
    r"|£[A-Za-z]|[a-z][±ºª•—–…“”][a-z]|(?<![mnt])(?<=[A-Za-zÀ-ÿ])[²³]"
)


def decoded(raw: bytes, known: str | None, notice: Notice) -> str:
    """`known` is the encoding, where the file shows it or the user has named it."""
    if known is None:
        return _western(raw, notice)
    try:
        return raw.decode(known).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise QgenError(
            f"line {line} is not {known} text. Save the file as CSV UTF-8 or xlsx, "
            "or name its encoding with --encoding."
        ) from None
    except (LookupError, ValueError):
        raise QgenError(
            f"--encoding {known} is not known. Try utf-8, utf-16, cp1252 or cp1251."
        ) from None


def _western(raw: bytes, notice: Notice) -> str:
    words = [word[:_WORD_BYTES] for word in re.split(rb"[^A-Za-z\x80-\xff]+", raw)]
    words = [word for word in words if not word.isascii()]
    for word in words:
        if _GARBLED.search(word.decode("cp1252", "replace")) or _is_utf8(word):
            line = raw.count(b"\n", 0, raw.find(word)) + 1
            readings = (f"'{word.decode(each, 'replace')}' in {each}" for each in _OTHERS)
            raise QgenError(
                f"line {line}: the file does not say how its letters are encoded, and this word "
                f"could be {', '.join(readings)}. Name the right one with --encoding, "
                "or save the file as CSV UTF-8."
            )
    notice(
        f"Read as Windows-1252, which gives '{words[0].decode('cp1252')}'. "
        "If that is misspelt, name the encoding with --encoding."
    )
    return raw.decode("cp1252", "replace")


def _is_utf8(word: bytes) -> bool:
    """One such word among others that are not means that two files were pasted together."""
    return "\ufffd" not in word.decode("utf-8", "replace")
