"""Which columns say who a row is, and when two spellings are one student."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from qgen.errors import QgenError, nearest, option
from qgen.rosters.table import SheetRow

# Headings with no spaces, accents or capitals. Under each role, the likeliest come first.
_HEADINGS = {
    "first": ["firstnames?|givennames?|forenames?|first|given|vorname|prenoms?|voornaam|имя|名"],
    "last": [
        "lastnames?|surnames?|familynames?|last|family|nachname|familienname|nomdefamille"
        "|apellidos?|achternaam|cognome|sobrenome|фамилия|姓"
    ],
    "name": [
        "(student|pupil|learner|candidate|participant)s?(full)?names?|fullnames?"
        "|nameof(the)?(student|candidate)|nomcomplet|nombrecompleto|vollstandigername",
        "names?|nom|nombre|nome|naam|namn|navn|фио|姓名|氏名|名前|이름|الاسم|नाम",
        "students?|pupil|learner|candidate|participant|displayname|eleve|etudiant|alumno",
    ],
    "id": [
        "(student|pupil|candidate|sis|sisuser|university|roll|reg|registration|enroll?ment"
        "|admission|matric|matriculation)(id|idnumber|number|num|no|nr|code)|id(number|no)"
        "|orgdefinedid|matrikel(nummer|nr)|matricul[ae]|numerodidentification|numerodeid"
        "|idnummer|studentnummer|学号|学籍番号|학번|sid|uin|roll",
        "id|userid",
        "username|login|loginid|sisloginid|netid|anmeldename",
        "(student)?email(address|adresse)?|mail|adressedecourriel|courriel",
    ],
    "paper": ["(paper|version|variant)(label|code|number|no|id)?|label"],
}
_ROLES = [
    (role, rank, re.compile(pattern))
    for role, patterns in _HEADINGS.items()
    for rank, pattern in enumerate(patterns)
]
_ASKING = re.compile(r"^\W*(please )?(what is|what's|which|enter|type|write)?( ?(your|the) )?")
_ASIDE = re.compile(r"\(.*|\b(did|do) you .*|\b(as )?(printed )?on (your|the) .*")
_ADDRESS = re.compile(r"[^\s@,;<>]+@[^\s@,;<>]+")
_MAIL_HEADING = re.compile(
    r"((direccion|endereco|indirizzo|adresse|university|school|campus|institution(al)?)(de)?)?"
    r"(e?mail|correo|courriel)(address|adresse|adres|electronico)?"
)


def folded(text: str) -> str:
    """Letters and digits only, without accents or capitals."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def role_of(heading: str) -> tuple[str, int] | None:
    """("id", 0) for "Student number"; a form's "What is your name?" counts as "name"."""
    word = folded(_ASIDE.sub("", _ASKING.sub("", heading[:100].casefold())))
    return next(((role, rank) for role, rank, known in _ROLES if known.fullmatch(word)), None)


def name_key(name: str) -> str:
    """The same for "Lovelace, Ada" and "ADA LOVELACE"."""
    return " ".join(unicodedata.normalize("NFKC", given_first(name)).casefold().split())


def given_first(name: str) -> str:
    family, *given = name.split(",")
    return f"{given[0].strip()} {family.strip()}".strip() if len(given) == 1 else name


def id_key(id_: str) -> str:
    """The same whether or not a spreadsheet has dropped the leading zeros."""
    key = unicodedata.normalize("NFKC", id_).casefold().replace(" ", "")
    return key.lstrip("0") or key[:1]


@dataclass(frozen=True)
class PersonColumns:
    """Where a table keeps its names and ids."""

    names: tuple[int, ...] = ()  # joined in this order
    ids: tuple[int, ...] = ()  # the likeliest first
    emails: tuple[int, ...] = ()
    id_prefix: str = ""  # what the platform puts before every id

    def name(self, row: SheetRow) -> str:
        pieces = [row[column] for column in self.names if row[column]]
        # Beside "First name", a column "Name" may hold the family name or the full name.
        for whole in pieces:
            words = whole.replace(",", " ").split()
            if len(words) > 1 and all(set(p.split()) < set(words) for p in pieces if p != whole):
                return whole if pieces.count(whole) == 1 else " ".join(pieces)
        return " ".join(pieces)

    def all_ids(self, row: SheetRow) -> list[str]:
        typed = (row[column].removeprefix("'") for column in self.ids)
        ids = [re.sub(r"^(\d+)[.,]00?$", r"\1", each) for each in typed]
        ids = [each for each in ids if each.removeprefix(self.id_prefix).strip("-")]
        # An earlier record may hold an id with its prefix, so that spelling follows.
        return [*dict.fromkeys([*(each.removeprefix(self.id_prefix) for each in ids), *ids])]

    def id(self, row: SheetRow) -> str:
        """Row by row, so that one student's missing number changes nobody else's id."""
        return next(iter(self.all_ids(row)), "")

    def email(self, row: SheetRow) -> str:
        cells = (row[column].removeprefix(self.id_prefix) for column in self.emails)
        return next(filter(_ADDRESS.fullmatch, cells), "")


def ranked(header: SheetRow, role: str) -> list[tuple[int, int]]:
    """(Rank, column) of each heading in this role, the likeliest first."""
    roles = enumerate(map(role_of, header.texts))
    return sorted((found[1], column) for column, found in roles if found and found[0] == role)


def find_people(
    header: SheetRow, rows: Sequence[SheetRow], name_column: str | None, id_column: str | None
) -> PersonColumns:
    def filled(role: str) -> list[tuple[int, int]]:
        return [each for each in ranked(header, role) if any(row[each[1]] for row in rows)]

    def best(role: str, asked_by: str) -> list[int]:
        found = filled(role)
        tied = [column for rank, column in found if rank == found[0][0]]
        if any(row[column] != row[tied[0]] for column in tied[1:] for row in rows):
            which = " and ".join(f"{column + 1} ('{header[column]}')" for column in tied)
            raise QgenError(
                f"line {header.line}: columns {which} could each be the one. "
                f"Give its heading or number with {asked_by}."
            )
        return tied[:1]

    if name_column:
        names = chosen_columns(header, name_column, option("name_column"))
    else:
        first, last = best("first", option("name_column")), best("last", option("name_column"))
        whole = [] if first and last else best("name", option("name_column"))
        names = (*first, *whole, *last)
    if id_column:
        ids = chosen_columns(header, id_column, option("id_column"))
    else:
        best("id", option("id_column"))
        ids = tuple(column for _, column in filled("id") if column not in names)
    return PersonColumns(names, ids, _email_columns(header), "#" if is_brightspace(header) else "")


def _email_columns(header: SheetRow) -> tuple[int, ...]:
    """Those so headed, then the id columns, since a login is often the address."""
    headed = (c for c, text in enumerate(header.texts) if _MAIL_HEADING.fullmatch(folded(text)))
    return (*headed, *(column for _, column in reversed(ranked(header, "id"))))


def is_brightspace(header: SheetRow) -> bool:
    return any(
        folded(text) in ("orgdefinedid", "endoflineindicator") or " Points Grade" in text
        for text in header.texts
    )


def is_canvas(header: SheetRow) -> bool:
    return any(text.casefold().startswith("sis ") for text in header.texts)


def chosen_columns(header: SheetRow, choice: str, asked_by: str) -> tuple[int, ...]:
    """Columns by heading or number; several are joined by "+"."""
    headings = [text.casefold() for text in header.texts]
    columns = []
    for word in [choice] if choice.casefold() in headings else choice.split("+"):
        word = word.strip()
        if word.casefold() in headings:
            columns.append(headings.index(word.casefold()))
        elif re.fullmatch("[0-9]{1,5}", word) and 1 <= int(word) <= len(headings):
            columns.append(int(word) - 1)
        else:
            known = filter(None, header.texts)
            raise QgenError(f"{asked_by}: there is no column '{word}'. {nearest(word, known)}")
    return tuple(columns)


def named_in(heading: str, *choices: str | None) -> bool:
    """Whether --name-column or --id-column gives this heading."""
    words = (word for choice in choices if choice for word in (choice, *choice.split("+")))
    return not heading.isdigit() and any(heading.casefold() == w.strip().casefold() for w in words)
