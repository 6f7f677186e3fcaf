"""Class lists pasted from a mail: its To line, or names in a sentence."""

import io
import re
from collections.abc import Iterator
from itertools import pairwise

from qgen.model.question import Student
from qgen.rosters.bullets import without_marker
from qgen.rosters.listing import ClassListing
from qgen.rosters.non_students import is_staff_heading, is_subheading
from qgen.rosters.people import role_of
from qgen.rosters.table import SheetRow

_ADDRESS = r"""(?<![^\s<>()\[\],;:"'])[^\s<>()\[\],;:"'@][^\s<>()\[\],;:"@]{0,63}@[\w.-]*\w"""
_BRACKETED = re.compile(rf"[<(\[] ?(?:mailto:)?({_ADDRESS}) ?[>)\]]")
_RECIPIENT = re.compile(rf"{_BRACKETED.pattern}|'?({_ADDRESS})'?")
_LINK = re.compile(r"(?<=\w) ?<mailto:[^<>]*>(?= ?>)")
_FIELD = re.compile(
    r"\s*(?:(to|cc|bcc|an|à|para|aan)|from|sent|date|subject|reply-to|von|gesendet|betreff|de"
    r"|objet|asunto) ?:",
    re.IGNORECASE,
)
_ADDRESSES_ONLY = re.compile(rf"(?:{_ADDRESS}(?:[,;\s]+|$))+")
_FULL_NAME = re.compile(r"[^\d@ ]+( [^\d@ ]+){1,4}")


def read_recipients(text: str) -> ClassListing | None:
    """Names with their addresses as ids, or None if the text is no list of recipients."""
    stored = io.StringIO(text, newline=None)
    as_typed = [line.strip() for line in stored]
    if not _are_recipients([line for line in as_typed if line]):
        return None
    lines = [_LINK.sub("", without_marker(SheetRow(0, [line])[0])) for line in as_typed]
    listing, pending = ClassListing(), ""
    for number, line, following in _recipient_lines(lines, listing):
        field = _FIELD.match(line)
        rest = _add_recipients(listing, number, f"{pending} {line[field.end() if field else 0 :]}")
        pending = rest if _is_wrapped(line, rest, following) else ""
        if not pending:
            _add_names(listing, number, rest)
    # A number after an address is a table's next cell.
    is_table = any(re.search(r"\d{3}", each.name) for _, each in listing.students if not each.id)
    return None if is_table else listing


def _recipient_lines(lines: list[str], listing: ClassListing) -> Iterator[tuple[int, str, str]]:
    """Each line's number and text, and the next line. The rest of the mail is left out."""
    is_other_field = is_in_list = False
    for number, (line, following) in enumerate(pairwise([*lines, ""]), 1):
        field = _FIELD.match(line)
        if field or not line:
            is_other_field, is_in_list = bool(field and not field[1]), bool(field and field[1])
        is_in_list = is_in_list or "@" in line or bool(_BRACKETED.match(following))
        if not is_other_field and (is_in_list or is_subheading(line) or is_staff_heading(line)):
            yield number, line, following
        elif line:
            listing.leave_out(number, line, "it is not among the mail's recipients")


def _are_recipients(lines: list[str]) -> bool:
    with_address = [line for line in lines if "@" in line]
    if any((field := _FIELD.match(line)) and field[1] for line in with_address or lines[:1]):
        return True
    if all(_ADDRESSES_ONLY.fullmatch(line) for line in lines):
        return any(line.count("@") > 1 for line in lines)
    bracketed = [line for line in with_address if _BRACKETED.search(line)]
    headings = [] if "@" in lines[0] else re.split("[,;|\t]", lines[0])
    is_table = len(headings) > 1 and any(map(role_of, headings))
    return 2 * len(bracketed) > len(with_address) and not is_table


def _add_recipients(listing: ClassListing, number: int, line: str) -> str:
    """Add each one whose address is on the line, and give back the text after the last."""
    start = 0
    for found in _RECIPIENT.finditer(line):
        if found[2] and _BRACKETED.match(line[found.end() :].lstrip('" ')):
            continue  # the address also stands as the name
        before, start = line[start : found.start()], found.end()
        # Outlook gives no address for someone in its address book.
        others, _, name = before.rpartition(";")
        if found[2] and name.rstrip().endswith(","):
            others, name = before, ""
        _add_names(listing, number, others)
        address = found[1] or found[2]
        listing.add(
            number, Student(_tidy(name) if _tidy(name) != address else "", address, address)
        )
    return line[start:] if _tidy(line[start:]) else ""


def _is_wrapped(line: str, rest: str, following: str) -> bool:
    """Whether the line ends in the middle of a recipient."""
    if not rest or _FIELD.match(following) or "@" not in following:
        return False
    return "@" in line or bool(_FIELD.match(line) or _BRACKETED.match(following))


def _add_names(listing: ClassListing, number: int, text: str) -> None:
    for piece in text.split(";"):
        for name in _full_names(piece) or filter(None, [_tidy(piece)]):
            listing.add(number, Student(name))


def _tidy(name: str) -> str:
    name = name.strip(' ,;"“”<>').removeprefix("and ").replace('\\"', '"')
    return "" if name == "." else re.sub(r"^['‘](.*)['’]$", r"\1", name)


def _full_names(text: str) -> list[str]:
    """Three or more, since two could be "Van Example, Mary Ann"."""
    names = [_tidy(each) for each in re.split(r",| and | & ", text.rstrip(". ")) if _tidy(each)]
    return names if len(names) > 2 and all(map(_FULL_NAME.fullmatch, names)) else []


def names_on_one_line(row: SheetRow, separator: str) -> list[str]:
    """The names, if the row is "Ann Example; Ben Sample" and not one student's details."""
    names = [text for text in row.texts if text]
    if separator == ";" and len(names) > 1 and all(map(_FULL_NAME.fullmatch, names)):
        return names
    return _full_names(",".join(names)) if separator == "," else []
