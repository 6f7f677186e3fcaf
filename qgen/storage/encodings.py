"""Turn bytes into text, however they were saved, and ask rather than garble them."""

import codecs
import re

from qgen.errors import QgenError, option
from qgen.notice import Notice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What would be garbled as Windows-1252: a UTF-8 letter, or a word of another script.
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]|[\xa1-\xff]{4}"
)
_OTHERS = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac-roman", "cp850", "cp932", "gbk")
_WORD_BYTES = 40
# What other code pages' letters look like when they are read as Windows-1252.
_GARBLED = re.compile(
    r"[^\x00-\x7f\xa0À-ÿŠšŽžŒœ‘’“”–—…•€£°±²³·µºª«»´]"
    r"|[À-ÖØ-öø-ÿ]{4}|^[À-ÖØ-öø-ÿ]{3}$|[ðþýÐÞÝ]|ø[áíe]$|ø[áí]|ì[a-z]"
    r"|[a-zß-ÿ][À-ÖØ-ÞŠŽŒ]|[A-Z][À-ÖØ-ÞŠŽŒ][a-z]"
    r"|£[A-Za-z]|[a-z][±ºª•—–…“”][a-z]|(?<![mnt])(?<=[A-Za-zÀ-ÿ])[²³]"
)


def _marked_encoding(raw: bytes) -> str | None:
    """The Unicode encoding that the bytes show themselves to be in, if any."""
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # UTF-16 with no mark: ASCII letters have a zero byte on one side. A few are only padding.
    if raw and 16 * raw.count(0) >= len(raw):
        return "utf-16-le" if raw[1:2000:2].count(0) > raw[0:2000:2].count(0) else "utf-16-be"
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decode_text(raw: bytes) -> str:
    """A template, bank or record. Unless it is Unicode, it must look like Western text."""
    encoding = _marked_encoding(raw)
    doubtful = None if encoding else _NOT_WESTERN.search(raw)
    try:
        if not doubtful:
            text = raw.decode(encoding or "cp1252").lstrip("\ufeff").replace("\0", "")
            return text.replace("\r\n", "\n").replace("\r", "\n")
        place = doubtful.start()
    except UnicodeDecodeError as error:
        place = error.start
    raise QgenError(f"line {_line(raw, place)}: the encoding is unclear. Save the file as UTF-8.")


def decode_line(raw: bytes) -> str:
    """One line of piped input, which is never refused."""
    # Without its mark and zero bytes, a line of UTF-16 reads as any other.
    raw = (
        raw.replace(b"\0", b"").removeprefix(codecs.BOM_UTF16_LE).removeprefix(codecs.BOM_UTF16_BE)
    )
    return raw.decode(_marked_encoding(raw) or "cp1252", "replace")


def decode_names(raw: bytes, named: str | None, fallback: str | None, notice: Notice) -> str:
    """A file of people's names, which is refused where any word might be garbled.

    `named` is the user's choice. `fallback` is taken without asking where the file is not Unicode.
    """
    known = named or _marked_encoding(raw) or fallback
    if known is None:
        return _western(raw, notice)
    try:
        return raw.decode(known).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = _line(raw, error.start)
        raise QgenError(
            f"line {line} is not {known} text. Save the file as CSV UTF-8 or xlsx, "
            f"or name its encoding with {option('encoding')}."
        ) from None
    except (LookupError, ValueError):
        raise QgenError(
            f"{option('encoding', known)} is not known. Try utf-8, utf-16, cp1252 or cp1251."
        ) from None


def _line(raw: bytes, place: int) -> int:
    return raw.count(b"\n", 0, place) + 1


def _western(raw: bytes, notice: Notice) -> str:
    words = [word[:_WORD_BYTES] for word in re.split(rb"[^A-Za-z\x80-\xff]+", raw)]
    words = [word for word in words if not word.isascii()]
    for word in words:
        if _GARBLED.search(word.decode("cp1252", "replace")) or _is_utf8(word):
            line = _line(raw, raw.find(word))
            readings = (f"'{word.decode(each, 'replace')}' in {each}" for each in _OTHERS)
            raise QgenError(
                f"line {line}: the file does not say how its letters are encoded, and this word "
                f"could be {', '.join(readings)}. Name the right one with {option('encoding')}, "
                "or save the file as CSV UTF-8."
            )
    notice(
        f"Read as Windows-1252, which gives '{words[0].decode('cp1252')}'. "
        f"If that is misspelt, name the encoding with {option('encoding')}."
    )
    return raw.decode("cp1252", "replace")


def _is_utf8(word: bytes) -> bool:
    """One such word among others that are not means that two files were pasted together."""
    return "\ufffd" not in word.decode("utf-8", "replace")
