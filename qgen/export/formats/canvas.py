"""A QTI 1.2 package as Canvas reads it: one quiz, with a question group for each pool."""

from collections.abc import Iterator
from html import escape
from typing import BinaryIO

from qgen import limits
from qgen.export import markup, package, pictures, ranges
from qgen.export.escaping import decimal, latex, words, xml
from qgen.export.format import (
    PLATFORM_KINDS,
    Capabilities,
    ExportItem,
    Format,
    Heading,
    platform_kind,
)
from qgen.model.question import Part
from qgen.model.random_stream import hashed

CanvasItem = tuple[str, list[pictures.Attachment]]  # the item's XML, and its pictures

_FILES = "%24IMS-CC-FILEBASE%24/images/"
_SCORE = '<setvar action="Set" varname="SCORE">100</setvar>'
_OTHER = "<other/>"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
_EXAM = {"allowed_attempts": "1", "hide_results": "always", "show_correct_answers": "false"}
_PRACTICE = {"allowed_attempts": "-1", "show_correct_answers": "true"}


def render(item: ExportItem) -> CanvasItem:
    question, (part,) = item.question, item.question.parts
    asked, solved = pictures.png_pair(question)
    kind, write_part = _KINDS[platform_kind(part)]
    response, conditions, feedback = write_part(part, item.id)
    feedback["general_fb"] = markup.solution(question, latex, pictures.tag(solved, _FILES))
    wording = markup.whole(question, latex, pictures.tag(asked, _FILES))
    about = _metadata(question_type=kind, points_possible=decimal(part.marks), qgen_code=item.code)
    shown = [
        f'<itemfeedback ident="{name}"><flow_mat>{_material(html)}</flow_mat></itemfeedback>\n'
        for name, html in feedback.items()
    ]
    text = (
        f'<item ident="{item.id}" title="{item.name}">\n<itemmetadata>{about}</itemmetadata>\n'
        f"<presentation>{_material(wording)}\n{response}</presentation>\n<resprocessing><outcomes>"
        '<decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>\n'
        f"{_showing(_OTHER, 'general_fb')}{conditions}</resprocessing>\n{''.join(shown)}</item>\n"
    )
    return text, [each for each in (asked, solved) if each]


def _metadata(**fields: str) -> str:
    entries = [
        f"<qtimetadatafield><fieldlabel>{label}</fieldlabel>"
        f"<fieldentry>{xml(entry)}</fieldentry></qtimetadatafield>"
        for label, entry in fields.items()
    ]
    return f"<qtimetadata>{''.join(entries)}</qtimetadata>"


def _material(html: str) -> str:
    return f'<material><mattext texttype="text/html">{escape(html, False)}</mattext></material>'


def _condition(test: str, action: str, *, go_on: bool = False) -> str:
    return (
        f'<respcondition continue="{"Yes" if go_on else "No"}">'
        f"<conditionvar>{test}</conditionvar>{action}</respcondition>\n"
    )


def _showing(test: str, feedback: str) -> str:
    action = f'<displayfeedback feedbacktype="Response" linkrefid="{feedback}"/>'
    return _condition(test, action, go_on=True)


def _is(relation: str, value: str) -> str:
    return f'<{relation} respident="response1">{value}</{relation}>'


def _typed(box_type: str) -> str:
    return (
        f'<response_str ident="response1" rcardinality="Single"><render_fib fibtype="{box_type}">'
        '<response_label ident="answer1"/></render_fib></response_str>'
    )


def _number(part: Part, item_id: str) -> tuple[str, str, dict[str, str]]:
    """Canvas gives full marks for any numeric condition, so a known mistake must have none."""
    key, margin = ranges.key_and_margin(part)
    low, high = ranges.short_ends(float(key) - float(margin), float(key) + float(margin))
    right = f"<or>{_is('varequal', key)}<and>{_is('vargte', low)}{_is('varlte', high)}</and></or>"
    conditions, feedback = _condition(right, _SCORE), {}
    if ranges.is_lopsided(part):  # Canvas has an even margin or a range, and takes either
        low, high = ranges.short_ends(*part.accepted)
        conditions += _condition(f"{_is('vargte', low)}{_is('varlte', high)}", _SCORE)
    if advice := markup.advice(part):
        conditions += _showing(_OTHER, "general_incorrect_fb")
        feedback["general_incorrect_fb"] = advice
    return _typed("Decimal"), conditions, feedback


def _choice(part: Part, item_id: str) -> tuple[str, str, dict[str, str]]:
    labels, conditions, feedback, right = [], [], {}, ""
    for index, option in enumerate(part.options):
        name = f"{item_id}_{index}"
        material = _material(latex(option.text))
        labels.append(f'<response_label ident="{name}">{material}</response_label>\n')
        if option.correct:
            right = _condition(_is("varequal", name), _SCORE)
        elif option.feedback:
            conditions.append(_showing(_is("varequal", name), f"{name}_fb"))
            feedback[f"{name}_fb"] = f"<p>{words(option.feedback)}</p>"
    response = (
        '<response_lid ident="response1" rcardinality="Single">'
        f"<render_choice>\n{''.join(labels)}</render_choice></response_lid>"
    )
    return response, "".join([*conditions, right]), feedback


def _essay(part: Part, item_id: str) -> tuple[str, str, dict[str, str]]:
    return _typed("String"), _condition(_OTHER, ""), {}


_KINDS = {
    "number": ("numerical_question", _number),
    "choice": ("multiple_choice_question", _choice),
    "text": ("essay_question", _essay),
}


def write(pieces: Iterator[CanvasItem], heading: Heading, file: BinaryIO) -> None:
    # Canvas overwrites an earlier import that has the same ids, so they follow from the content.
    quiz = f"quiz{hashed(heading.title, heading.seed, heading.quiz.tag):016x}"
    settings = f"{quiz}/assessment_meta.xml"  # Canvas looks for it in a folder named as the quiz
    with package.Package(file) as bundle:

        def items() -> Iterator[str]:
            for text, attached in pieces:
                for picture in attached:
                    bundle.add_picture(picture, f"images/{picture.name}")
                yield text

        bundle.add_last(f"{quiz}.xml", _quiz(quiz, heading, items()))
        bundle.add(settings, [_settings(quiz, heading)])
        resources = [
            package.resource(quiz, "imsqti_xmlv1p2", [f"{quiz}.xml"], [f"{quiz}_meta"]),
            package.resource(f"{quiz}_meta", _SETTINGS_TYPE, [settings]),
            *(package.resource(n, "webcontent", [path]) for n, path in bundle.pictures.items()),
        ]
        namespace = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
        bundle.add("imsmanifest.xml", package.manifest(f"{quiz}_manifest", namespace, resources))


def _quiz(quiz: str, heading: Heading, items: Iterator[str]) -> Iterator[str]:
    timed = _metadata(qmd_timelimit=str(heading.minutes)) if heading.minutes else ""
    yield (
        f'{package.DECLARATION}<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">'
        f'\n<assessment ident="{quiz}" title="{xml(heading.title[:250])}">{timed}\n'
        '<section ident="root_section">\n'
    )
    for pool, members in heading.by_pool(items):
        title = xml(f"{pool.number} {pool.problem.title[:240]}")
        yield (
            f'<section ident="{quiz}_{pool.number}" title="{title}">\n'
            f"<selection_ordering><selection><selection_number>{pool.picks}</selection_number>"
            f"<selection_extension><points_per_item>{decimal(pool.marks)}</points_per_item>"
            "</selection_extension></selection></selection_ordering>\n"
        )
        yield from members
        yield "</section>\n"
    yield "</section>\n</assessment>\n</questestinterop>\n"


def _settings(quiz: str, heading: Heading) -> str:
    fields = {
        "title": heading.title[:250],
        "description": markup.instructions(heading.instructions),
        "quiz_type": "assignment",
        "points_possible": decimal(heading.quiz.marks),
        "scoring_policy": "keep_highest",
        **({"time_limit": str(heading.minutes)} if heading.minutes else {}),
        **(_EXAM if heading.exam else _PRACTICE),
    }
    inside = "".join([f"<{name}>{xml(value)}</{name}>\n" for name, value in fields.items()])
    top = f'<quiz xmlns="http://canvas.instructure.com/xsd/cccv1p0" identifier="{quiz}">'
    return f"{package.DECLARATION}{top}\n{inside}</quiz>\n"


def advice(heading: Heading) -> list[str]:
    if not heading.exam:
        return []
    return [
        "As an exam it allows one attempt, and hides the results. "
        'Afterwards, tick "Let Students See Their Quiz Responses".'
    ]


FORMAT = Format(
    "Canvas",
    ".zip",
    render,
    write,
    Capabilities(kinds=PLATFORM_KINDS, together=(), penalties=False, decimals=4),
    "To import: in the course, Settings > Import Course Content, choose QTI .zip file, "
    "pick the file, Import.\nThe quiz appears under Quizzes, and each group in it gives a student "
    "one variant. Hide Files from students, since the figures are kept there.",
    needs="rounds typed answers to four decimals",
    most=limits.QUESTIONS_PACKED,
    usual_variants=10,
    pooled=True,
    timing="in the file",
    advice=advice,
)
