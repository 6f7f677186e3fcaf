"""Measure a paper's questions, and give each part its height on the page."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from qgen.model.layout import Space
from qgen.model.question import Paper, Question
from qgen.sheets import measure
from qgen.sheets.content import Masthead, QuestionSetting
from qgen.sheets.document import text_area
from qgen.sheets.setting import question_setting
from qgen.sheets.sheet import SheetOptions
from qgen.sheets.spacing import LEAST_SHARE, Block, heights

_SPARE = 2.0  # mm at the foot of a page, for printers that round differently
_SPACE: dict[Space, float] = {"none": 0, "less": 0.5, "normal": 1, "more": 2}
_SMALL_FIGURES = 0.78  # their scale on a paper with no working space


@dataclass(frozen=True, slots=True)
class MeasuredQuestion:
    question: Question
    section: str  # a heading to print above it
    setting: QuestionSetting
    above: Block | None  # the setting, where it is not in the first part's block
    blocks: list[Block]
    columns: list[int]
    heights: tuple[float, ...] = ()

    @property
    def may_split(self) -> bool:
        return self.above is not None

    @property
    def groups(self) -> list[list[Block]]:
        return [[each] for each in (self.above, *self.blocks)] if self.above else [self.blocks]


def most_pages(sheet: SheetOptions, paper: Paper) -> int:
    """0 for no limit. One student's large print takes the pages that it needs."""
    return sheet.pages if sheet.page_setup(paper).font_size == sheet.font_size else 0


def fit(
    sheet: SheetOptions, paper: Paper, masthead: Masthead, formulas: int
) -> tuple[float, list[MeasuredQuestion]] | None:
    """The masthead's height and the questions; None where the pages asked for seem too few."""
    (width, page), measured = _area(sheet, paper), [*_measured(sheet, paper)]
    groups = [[measure.masthead_block(masthead, width)], *(g for q in measured for g in q.groups)]
    groups += [[measure.formulas_block(formulas, width)]] if formulas else []
    if (pages := most_pages(sheet, paper)) and sheet.practice:  # its answers take one
        pages = max(1, pages - 1)
    found: list[list[float]] | None = [[0.0] * len(group) for group in groups]
    if sheet.space != "none":
        found = heights(groups, page, pages, fill=bool(pages) and not sheet.space)
    if found is None:
        return None
    left, placed = iter(found[1:]), []
    for each in measured:
        own = [height for _ in each.groups for height in next(left)]
        placed.append(replace(each, heights=tuple(own[-len(each.blocks) :])))
    return found[0][0], placed


def longest_question(sheet: SheetOptions, paper: Paper) -> int:
    """Its number."""
    lengths = [sum(b.printed for g in q.groups for b in g) for q in _measured(sheet, paper)]
    return lengths.index(max(lengths)) + 1


def _area(sheet: SheetOptions, paper: Paper) -> tuple[float, float]:
    (width, height), scale = text_area(sheet.paper), sheet.page_setup(paper).scale
    return width / scale, height / scale - _SPARE


def _measured(sheet: SheetOptions, paper: Paper) -> Iterator[MeasuredQuestion]:
    (width, page), earlier_section = _area(sheet, paper), ""
    is_narrow = measure.is_narrow(width)
    figure_scale = _SMALL_FIGURES if sheet.space == "none" and not is_narrow else 1
    # Handwriting does not grow with the type.
    share = _SPACE[sheet.space or "normal"] / max(1.0, sheet.page_setup(paper).scale) ** 0.5
    for question in paper.questions:
        section = "" if question.section == earlier_section else question.section
        setting = question_setting(question, width, figure_scale, solved=False)
        above, parts, columns = measure.blocks(
            question, setting, width, opens_section=bool(section)
        )
        parts = [Block(each.printed, each.working * share) for each in parts]
        least = above.printed + sum(each.printed + LEAST_SHARE * each.working for each in parts)
        # In large print, a question may fill a page and leave no room to work in.
        may_split = is_narrow and least > page
        if not may_split:
            parts[0] = Block(above.printed + parts[0].printed, parts[0].working)
        yield MeasuredQuestion(
            question, section, setting, above if may_split else None, parts, columns
        )
        earlier_section = question.section
