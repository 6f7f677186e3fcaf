"""Tell the rows of a class list that are staff, headings, totals or test accounts."""

import re
from collections.abc import Sequence

from qgen.model.question import Student
from qgen.rosters.listing import ClassListing
from qgen.rosters.people import PersonColumns, folded
from qgen.rosters.table import SheetRow

HEADING = "it is a heading"

_STAFF = (
    r"(?:(?:course|lead|head|lab|senior|guest|graduate|graduate student|student|non-?editing|co)"
    r"[ -]?)?(?:instructor|teacher|lecturer|professor|tutor|demonstrator|grader|marker|reader"
    r"|(?:teaching ?)?assistant|g?ta|staff|faculty|observer|designer|builder|manager|facilitator"
    r"|admin(?:istrator)?|coordinator|conven[oe]r|owner|librarian"
    r"|(?:dozent|trainer|lehrer|tutor)(?:/?in)?|enseignante?|professeure?|profesora?|docente?)s?"
    r"(?: ?enrollment)?"
)
_STAFF_ROLE = re.compile(rf"{_STAFF}\b.*", re.IGNORECASE)
_STUDENT_ROLE = re.compile(
    r"(?:student|learner|pupil|participant|member|(?:student|teilnehmer|schüler)(?:/?in)?"
    r"|studierender?|étudiante?|élève|estudiante|alumn[oa]|studente|aluno)s?(?: ?enrollment)?",
    re.IGNORECASE,
)
_ROLE_HEADING = re.compile(r"(course|user)?roles?(name)?|rollen?|rol|ruolo|(user|enroll?ment)type")
_LABELLED_STAFF = re.compile(rf"^({_STAFF}) ?:.+|(?:\(|\[| [-–—] )({_STAFF})[)\]]?$", re.IGNORECASE)
_STAFF_HEADING = re.compile(rf"(?:teaching )?{_STAFF}:?", re.IGNORECASE)
_GROUP = r"(?:group|section|lab|tutorial|seminar|team|class|cohort|room|year|gruppe|groupe|grupo)"
_SUBHEADING = re.compile(
    rf"(?:{_GROUP} ){{1,2}}(?:[a-z]|[a-z]{{0,3}}\d+[a-z]?)(?: ?[-–:(].*)?|.*:|students|classmates"
    rf"|(?:(?:mon|tues|wednes|thurs|fri)day|morning|afternoon|evening) {_GROUP}\b.*",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r"(grand |overall |class )?(total|average|mean|count|sum)( students)?\b[\W\d]*(students|rows)?"
    r"|\d+ (students|rows|records)|(generated|exported|printed) (on|by|at)\b.*|[-=_ ]+|# .*"
    r"|points possible",
    re.IGNORECASE,
)
# What Google Classroom and others put in the name column, beside each assignment's details.
_COLUMN_DETAILS = re.compile(
    r"(due)?dates?|(max|maximum|total)?(points|marks)(possible|available)?|outof|maximum"
    r"|datum|punkte|punten|fecha|puntos|pontos|punti|data"
)
_TEST_ACCOUNT = re.compile(r"_previewuser|\bzzstudent\b|^unidentified student\b", re.IGNORECASE)


def is_role_heading(text: str) -> bool:
    return bool(_ROLE_HEADING.fullmatch(folded(text)))


def role_column(header: SheetRow | None, rows: Sequence[SheetRow]) -> int | None:
    """The column headed Role, else one that mostly holds roles and calls someone a student."""
    for column, text in enumerate(header.texts if header else ()):
        if is_role_heading(text):
            # Where nobody would be left, the roles are the jobs of a class of staff.
            return None if all(is_staff(row[column]) for row in rows) else column
    for column in range(1, max(len(row.cells) for row in rows)):
        if any(_STUDENT_ROLE.fullmatch(row[column]) for row in rows[:100]):
            cells = [row[column] for row in rows if row[column]]
            if 2 * sum(bool(_STUDENT_ROLE.fullmatch(c) or is_staff(c)) for c in cells) > len(cells):
                return column
    return None


def is_staff(roles: str) -> bool:
    """Someone who has several roles is a student if any is."""
    each = [role.strip() for role in re.split("[,;]", roles)]
    return any(map(_STAFF_ROLE.fullmatch, each)) and not any(map(_STUDENT_ROLE.fullmatch, each))


def is_column_details(student: Student) -> bool:
    return bool(_COLUMN_DETAILS.fullmatch(folded(student.name + student.id)))


def classroom_details(people: PersonColumns, rows: Sequence[SheetRow]) -> Sequence[SheetRow]:
    """Google Classroom's rows of dates and points, known in any language by their shape."""
    details, students = rows[:2], rows[2:]
    if sorted(people.names) != [0, 1] or not students or not all("@" in row[2] for row in students):
        return ()
    has_shape = all(row[0] and not (row[1] or row[2]) for row in details)
    return details if has_shape and any(details[1].texts[3:]) else ()


def only_students(listing: ClassListing) -> ClassListing:
    """Leave out what a row's own words, or the heading above it, show to be no student."""
    kept = ClassListing(left_out=listing.left_out)
    words = [f"{student.name} {student.id}".strip() for _, student in listing.students]
    headings = [*map(is_subheading, words)]
    are_teams = 2 * sum(headings) > len(headings)  # each group gets a paper
    under, last_line = "", 0
    for (line, student), text, is_heading in zip(listing.students, words, headings, strict=True):
        is_heading = is_heading and not are_teams and not (student.name and student.id)
        if is_staff_heading(text):
            under, is_heading = text.rstrip(":"), True
        elif is_heading or line > last_line + 1:
            under = ""
        reason = HEADING if is_heading else _reason(student, text, under)
        if reason:
            kept.leave_out(line, student.name or student.id, reason)
        else:
            kept.add(line, student)
        last_line = line
    return kept


def is_subheading(text: str) -> bool:
    return bool(_SUBHEADING.fullmatch(text))


def is_staff_heading(text: str) -> bool:
    """Alone, a word such as Ta or Reader could be a family name."""
    is_plural = text.endswith((":", "s")) or text.casefold().endswith("staff")
    return is_plural and text != "Tas" and bool(_STAFF_HEADING.fullmatch(text))


def _reason(student: Student, text: str, under: str) -> str:
    if _TEST_ACCOUNT.search(text):
        return "it is no real student's account"
    if _FOOTER.fullmatch(text):
        return "it is no student"
    if labelled := _LABELLED_STAFF.search(student.name):
        return f"the role is {labelled[1] or labelled[2]}"
    return f"it is listed under {under}" if under else ""
