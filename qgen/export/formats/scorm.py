"""A SCORM 1.2 package: the practice page, setting one paper and reporting its score."""

from collections.abc import Iterator
from typing import Any, BinaryIO, get_args

from qgen import limits
from qgen.export import package
from qgen.export.escaping import xml
from qgen.export.format import Capabilities, ExportItem, Format, Heading
from qgen.model.question import PartKind, Question
from qgen.model.text import counted
from qgen.parts import rules_for
from qgen.practice.assemble import PageQuestion, page_html, page_question

ScormItem = tuple[PageQuestion, str, float]  # with its code, and the marks that count

_PAGE = "index.html"
_NAMESPACE = "http://www.imsproject.org/xsd/imscp_rootv1p1p2"
_RESOURCE = (
    '<resource xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2" identifier="page" '
    f'type="webcontent" adlcp:scormtype="sco" href="{_PAGE}"><file href="{_PAGE}"/></resource>\n'
)


def _scored_marks(question: Question) -> float:
    """A student judges their own answer in words, so that counts for nothing."""
    return sum(part.marks for part in question.parts if not rules_for(part.kind).marked_by_hand)


def render(item: ExportItem) -> ScormItem:
    return page_question(item.question), item.question.code, _scored_marks(item.question)


def remarks(item: ExportItem) -> list[str]:
    if _scored_marks(item.question) < item.question.marks:
        return ["an answer in words counts for nothing in the score"]
    return []


def write(pieces: Iterator[ScormItem], heading: Heading, file: BinaryIO) -> None:
    entries, pools = list[PageQuestion](), dict[str, dict[str, Any]]()
    for pool, members in heading.by_pool(pieces):
        questions, codes, marks = zip(*members, strict=True)
        entries += questions
        about = {"template": pool.problem.template, "section": pool.problem.section}
        pools[pool.number] = {**about, "marks": marks[0], "codes": codes}
    homework = {
        "tag": heading.quiz.tag,
        "pools": pools,
        "order": [pool.number for pool in heading.quiz.in_order()],
        "unscored": [kind for kind in get_args(PartKind) if rules_for(kind).marked_by_hand],
    }
    with package.Package(file) as bundle:
        bundle.add("imsmanifest.xml", _manifest(heading))
        bundle.add(_PAGE, [page_html(entries, heading.title, heading.instructions, homework)])


def _manifest(heading: Heading) -> list[str]:
    title = f"<title>{xml(heading.title[:200])}</title>"
    top = package.schema("ADL SCORM", "1.2") + (
        f'<organizations default="course"><organization identifier="course">{title}'
        f'<item identifier="homework" identifierref="page">{title}</item>'
        "</organization></organizations>"
    )
    return list(package.manifest(f"qgen-{heading.quiz.tag}", _NAMESPACE, [_RESOURCE], top))


def advice(heading: Heading) -> list[str]:
    untimed = " It has no time limit." if heading.bank_minutes else ""
    return [
        f"A set of {counted(heading.quiz.questions, 'question')} makes a score out of 100. "
        "A student may try new sets, and the best counts.",
        "The package holds its answers, and a student can read them. "
        f"It suits homework, not exams.{untimed}",
    ]


FORMAT = Format(
    "SCORM",
    ".zip",
    render,
    write,
    Capabilities(penalties=False, pairs=True, fits=lambda question: _scored_marks(question) > 0),
    "To import: add a SCORM package to the course, give it the zip as it is, and grade it by "
    "score, out of 100.\nMoodle: Add an activity > SCORM package. Canvas: SCORM in the course "
    "menu, which an administrator must first turn on. Blackboard: + > Create > SCORM package. "
    "Brightspace: Content > Upload/Create > New SCORM/xAPI Object.",
    needs="scores no answer in words",
    most=limits.QUESTIONS_A_PRACTICE_PAGE,
    usual_variants=30,
    usual_count=1500,
    remarks=remarks,
    pooled=True,
    keeps_to_paper=True,
    advice=advice,
)
