"""How each platform lays out its gradebook's download, and what it wants back."""

import re
from dataclasses import dataclass, field

from qgen.display.plain import mark_cell
from qgen.errors import QgenError
from qgen.rosters.people import folded, is_brightspace, is_canvas, role_of
from qgen.rosters.table import SheetRow

_CANVAS_ITEM = re.compile(r"(.*) \((\d+)\)")
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade)")
_BLACKBOARD_ITEM = re.compile(r"(.*?) ?(?:\[[^\[\]:]*: ?([^\[\]\d]*)([\d.,]*)[^\[\]]*\])? ?\|(\d+)")
_BRIGHTSPACE_ITEM = re.compile(r"(.*) Points Grade(?: ?<(?:.*?MaxPoints: ?([\d.,]+))?.*>)?")
_END_OF_LINE = "End-of-Line Indicator"
_MOODLE_ITEM = re.compile(r"(.*) \(([^()\d]+)\)")
_MOODLE_DISPLAYS = ("Real", "Percentage", "Letter", "Feedback")
_MOODLE_TOTAL = re.compile(r"\btotal$|^total\b|\bgesamt$|^summe\b|^totale\b|totaal$", re.IGNORECASE)
_PARTICIPANT = re.compile(r"(part[ei]cipant|teilnehmer|deelnemer)\D{0,5}\d+", re.IGNORECASE)


@dataclass(frozen=True)
class GradeColumn:
    """A column that can take marks."""

    index: int | None  # None if it is not in the download
    heading: str
    name: str
    maximum: float | None = None
    id: str = ""
    is_total: bool = False


@dataclass(frozen=True)
class GradebookLayout:
    platform: str
    columns: list[GradeColumn]
    kept: list[int]  # the other columns that go back
    new_ending: str = ""  # of a new column's heading
    points_row: SheetRow | None = None  # Canvas's row of maximums
    added: dict[str, str] = field(default_factory=dict)  # last columns: heading and every cell


MOODLE, WORKSHEET, BLACKBOARD, UNKNOWN = "Moodle", "Moodle's grading worksheet", "Blackboard", ""


def layout_of(header: SheetRow, rows: list[SheetRow], out_of: float) -> GradebookLayout:
    participants = [row for row in rows if any(map(_PARTICIPANT.fullmatch, row.texts))]
    if participants and (2 * len(participants) > len(rows) or "Identifier" in header.texts):
        return _grading_worksheet(header, participants)
    if is_brightspace(header):
        return _brightspace(header, out_of)
    points = next((row for row in rows[:3] if folded(row[0]) == "pointspossible"), None)
    if points or is_canvas(header):
        return _canvas(header, points)
    if any(map(_BLACKBOARD_ITEM.fullmatch, header.texts)) or "Last Access" in header.texts:
        return _blackboard(header)
    return _moodle(header, rows) or _unknown(header)


def number_in(text: str) -> float | None:
    """Reads "20.00", "20,00", "1,000" and "1.000,00"."""
    found = re.fullmatch(r"(\d+|\d{1,3}(?:[,. ]\d{3})+?)(?:[.,](\d+))?", text)
    if not found or len(text) > 30:
        return None
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        return float(text.replace(",", ""))
    return float(f"{re.sub('[,. ]', '', found[1])}.{found[2] or 0}")


def _who(header: SheetRow, *also: str) -> list[int]:
    """The columns that a platform knows a student by."""
    return [
        index
        for index, text in enumerate(header.texts)
        if (role_of(text) and not text.endswith(")")) or folded(text) in also
    ]


def _canvas(header: SheetRow, points: SheetRow | None) -> GradebookLayout:
    columns = []
    for index, text in enumerate(header.texts):
        item, maximum = _CANVAS_ITEM.fullmatch(text), number_in(points[index]) if points else None
        is_read_only = points and points[index] and maximum is None
        if (item or maximum) and not is_read_only and not _CANVAS_TOTAL.search(text):
            name, id_ = item.groups() if item else (text, "")
            columns.append(GradeColumn(index, text, name, maximum, id_))
    kept = _who(header, "section", "integrationid", "rootaccount")
    return GradebookLayout("Canvas", columns, kept, points_row=points)


def _blackboard(header: SheetRow) -> GradebookLayout:
    items = enumerate(map(_BLACKBOARD_ITEM.fullmatch, header.texts))
    columns = [
        GradeColumn(index, item[0], item[1], number_in(item[3] or ""), item[4])
        for index, item in items
        if item and not item[2]  # "up to 50" is a column that Blackboard works out
    ]
    kept = _who(header, "lastaccess", "availability", "childcourseid")
    return GradebookLayout(BLACKBOARD, columns, kept)


def _brightspace(header: SheetRow, out_of: float) -> GradebookLayout:
    items = enumerate(map(_BRIGHTSPACE_ITEM.fullmatch, header.texts))
    columns = [
        GradeColumn(index, item[0], item[1], number_in(item[2] or ""))
        for index, item in items
        if item and not re.search("<(PassFail|SelectBox|Calculated|Formula)", item[0])
    ]
    ending = f" Points Grade <Numeric MaxPoints:{mark_cell(out_of)}>"
    return GradebookLayout("Brightspace", columns, _who(header), ending, added={_END_OF_LINE: "#"})


def _grading_worksheet(header: SheetRow, rows: list[SheetRow]) -> GradebookLayout:
    grade, maximum = _grade_and_maximum(header, rows)
    column = GradeColumn(grade, header[grade], header[grade], number_in(rows[0][maximum]))
    others = [index for index, text in enumerate(header.texts) if text and index != grade]
    return GradebookLayout(WORKSHEET, [column], others)


def _grade_and_maximum(header: SheetRow, rows: list[SheetRow]) -> tuple[int, int]:
    """In every language the maximum is the same down its column, just after the grade."""
    headings = [*map(folded, header.texts)]
    if {"grade", "maximumgrade"} <= set(headings):
        return headings.index("grade"), headings.index("maximumgrade")
    for index in range(2, len(header.cells)):
        is_decimal = re.fullmatch(r"[\d.,]+[.,]\d+", rows[0][index])
        is_constant = len({row[index] for row in rows}) == 1
        is_last_number = number_in(rows[0][index + 1]) is None
        if is_decimal and is_constant and is_last_number:
            return index - 1, index
    raise QgenError(
        "this grading worksheet has no maximum grade. In Moodle, set the assignment's grade type "
        "to Point, and download it again."
    )


def _moodle(header: SheetRow, rows: list[SheetRow]) -> GradebookLayout | None:
    """An item has a column for each way of showing it. The last column is the download's time."""
    is_dated = all(re.fullmatch(r"[12]\d{9}", row[len(header.cells) - 1]) for row in rows)
    is_dated = is_dated and not role_of(header.texts[-1])
    shown: dict[str, list[int]] = {}
    for index, text in enumerate(header.texts):
        if (item := _MOODLE_ITEM.fullmatch(text)) and (is_dated or item[2] in _MOODLE_DISPLAYS):
            shown.setdefault(item[1], []).append(index)
    if not shown:
        return None
    columns = [each for name in shown for each in _moodle_item(name, shown[name], header, rows)]
    first = min(min(indexes) for indexes in shown.values())
    addresses = [index for index in range(first) if "@" in rows[0][index]]
    return GradebookLayout(MOODLE, columns, sorted({*_who(header), *addresses}))


def _moodle_item(
    name: str, indexes: list[int], header: SheetRow, rows: list[SheetRow]
) -> list[GradeColumn]:
    """Several where items share a name. Moodle imports points, however it showed the grades."""
    is_total = bool(_MOODLE_TOTAL.search(name))
    percent = next((i for i in indexes if any(row[i].endswith("%") for row in rows)), None)
    points = indexes[0]
    if header[points].endswith(tuple(f"({each})" for each in _MOODLE_DISPLAYS[1:])):
        points = next((i for i in indexes if header[i].endswith("(Real)")), points)
    real = [i for i in indexes if header[i] == header[points]]
    if points == percent or header[points].endswith(("(Percentage)", "(Letter)", "(Feedback)")):
        return [GradeColumn(None, f"{name} (Real)", name, is_total=is_total)]
    maximum = _maximum(rows, points, percent) if len(real) == 1 else None
    return [GradeColumn(i, header[i], name, maximum, is_total=is_total) for i in real]


def _maximum(rows: list[SheetRow], points: int, percent: int | None) -> float | None:
    """The one whole or half number that fits every grade and its rounded percentage."""
    low, high = 0.0, 1e6
    for row in rows:
        cells = row[points], row[percent].rstrip("% ")
        mark, share = map(number_in, cells)
        if mark and share:
            mark_error, share_error = (0.5 / 10 ** len(re.sub(r"^\d*[.,]?", "", c)) for c in cells)
            low = max(low, 100 * (mark - mark_error) / (share + share_error))
            high = min(high, 100 * (mark + mark_error) / (share - share_error))
    middle = round(low + high) / 2
    return middle if middle - 0.5 < low <= middle <= high < middle + 0.5 else None


def _unknown(header: SheetRow) -> GradebookLayout:
    kept = [index for index, text in enumerate(header.texts) if role_of(text)]
    kept = sorted({*kept, *_who(header, "section")})
    others = [(index, text) for index, text in enumerate(header.texts) if index not in kept]
    return GradebookLayout(
        UNKNOWN, [GradeColumn(i, text, text) for i, text in others if text], kept
    )
