"""Put the questions, the scripts and the styles into one file."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, get_args

from qgen.model.question import Misconception, PartKind, Question
from qgen.practice.explorer_data import explorer_data
from qgen.practice.layouts import FOLDER, render
from qgen.practice.packing import Pack, compact
from qgen.practice.rules import rules
from qgen.practice.variant import variant_data
from qgen.quantities.units import System

# In the order that they load. They share one scope, and page/start.js comes last.
_SCRIPTS = {
    "grader": "rules typed numerals typed_units quantities options formulas slips "
    "follow_through diagnosis result grader",
    "parts": " ".join([*get_args(PartKind), "kinds"]),
    "explorer": "column column_drawing curve_drawing",
    "page": "elements questions history picker feedback part_view question_view "
    "practice_view progress_view explorer_view",
}
_SCORM_SCRIPTS = {"scorm": "course homework homework_view"}
_STYLES = ("../formulas/maths", "style/base", "style/question", "style/explorer", "style/progress")


@dataclass(frozen=True, slots=True)
class PageQuestion:
    """One variant, ready to pack, and what the page must know before it unpacks any."""

    template: str
    concept: str
    difficulty: str
    system: System
    units: tuple[str, ...]
    misconceptions: tuple[Misconception, ...]
    data: str


def page_question(question: Question) -> PageQuestion:
    return PageQuestion(
        question.template,
        question.concept,
        question.difficulty,
        question.units,
        tuple(part.unit for part in question.parts),
        tuple(question.misconceptions),
        compact(variant_data(question)),
    )


def page_html(
    entries: Iterable[PageQuestion],
    title: str,
    instructions: str = "",
    homework: dict[str, Any] | None = None,
) -> str:
    """With `homework`, the page sets that paper and reports its score: see scorm/homework.js."""
    questions, units = _questions(entries)
    data = {"rules": rules(units), "explorer": explorer_data()}
    data |= {"questions": questions, **({"homework": homework} if homework else {})}
    scripts = [
        f"{folder}/{name}.js"
        for folder, names in (_SCRIPTS | (_SCORM_SCRIPTS if homework else {})).items()
        for name in names.split()
    ]
    return render(
        "page.html",
        title=title,
        instructions=instructions,
        scored=bool(homework),
        # With no "<" in it, nothing that a template says can end its script element.
        data={name: compact(each).replace("<", "\\u003c") for name, each in data.items()},
        styles=[_read(f"{name}.css") for name in _STYLES],
        scripts=[*map(_read, scripts), _read("page/start.js")],
    )


def _questions(entries: Iterable[PageQuestion]) -> tuple[dict[str, Any], set[str]]:
    """The page's data on its questions, and the units that they ask for."""
    templates: dict[str, dict[str, Any]] = {}
    misconceptions: dict[str, Misconception] = {}
    units: set[str] = set()
    systems: list[System] = []
    for each in entries:
        about = {"id": each.template, "concept": each.concept, "difficulty": each.difficulty}
        template = templates.setdefault(each.template, {**about, "traps": {}, "pack": Pack()})
        template["pack"].add(each.data)
        for cause in each.misconceptions:
            template["traps"][misconceptions.setdefault(cause.id, cause).id] = True
        units.update(each.units)
        systems.append(each.system)
    questions = {
        "system": "us" if systems.count("us") > systems.count("si") else "si",
        "templates": [
            each | {"traps": list(each["traps"]), "pack": each["pack"].packed()}
            for each in templates.values()
        ],
        "misconceptions": [asdict(each) for each in misconceptions.values()],
    }
    return questions, units


def _read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")
