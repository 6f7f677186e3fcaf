"""A QTI 2.1 package: a file an item, and a test that picks from each pool."""

from collections.abc import Iterator
from itertools import groupby
from typing import BinaryIO, assert_never

from qgen import limits
from qgen.export import markup, package, pictures, ranges
from qgen.export.escaping import decimal, unicode, words, xml
from qgen.export.format import (
    PLATFORM_KINDS,
    Capabilities,
    ExportItem,
    Format,
    Heading,
    platform_kind,
)
from qgen.model.question import LETTERS, Option, Part
from qgen.parts import rules_for

QtiItem = tuple[str, str, list[pictures.Attachment]]  # the item's id, XML and pictures

_NAMESPACE = "http://www.imsglobal.org/xsd/imsqti_v2p1"
# An exam's answers can be changed until all are sent together, and no solution is shown.
# In practice each is marked at once, with its feedback, and may be tried again.
_EXAM = ("simultaneous", "false")
_PRACTICE = ("individual", "true")


def render(item: ExportItem) -> QtiItem:
    question = item.question
    asked, solved = pictures.png_pair(question)
    declarations, body = [], [markup.setting(question, unicode, _image(asked))]
    rules, feedback = [_set("SCORE", _value(0))], dict[str, str]()
    for index, part in enumerate(question.parts):
        name = f"RESPONSE_{index + 1}" if len(question.parts) > 1 else "RESPONSE"
        declarations.append(_declaration(part, name))
        body += [markup.prompt(question, index, unicode), _interaction(part, name)]
        branches: list[str] = []
        for test, marks, said in _outcomes(part, name):
            action = (
                _set("SCORE", f"<sum>{_variable('SCORE')}{_value(marks)}</sum>") if marks else ""
            )
            if said:
                feedback[shown := f"NOTE_{len(feedback) + 1}"] = f"<p>{said}</p>"
                action += _show(shown)
            branch = "responseElseIf" if branches else "responseIf"
            branches.append(f"<{branch}>{test}{action}</{branch}>\n")
        if branches:
            rules.append(f"<responseCondition>{''.join(branches)}</responseCondition>")
    feedback["SOLUTION"] = markup.solution(question, unicode, _image(solved))
    lines = (
        f'{package.DECLARATION}<assessmentItem xmlns="{_NAMESPACE}" identifier="{item.id}" '
        f'title="{item.name}" adaptive="false" timeDependent="false">',
        *declarations,
        _number_outcome("SCORE", 0),
        _number_outcome("MAXSCORE", question.marks),
        '<outcomeDeclaration identifier="FEEDBACK" cardinality="multiple" baseType="identifier"/>',
        f"<itemBody>{''.join(body)}</itemBody>",
        f"<responseProcessing>{''.join(rules)}{_show('SOLUTION')}</responseProcessing>",
        *(
            f'<modalFeedback outcomeIdentifier="FEEDBACK" identifier="{name}" showHide="show">'
            f"{html}</modalFeedback>"
            for name, html in feedback.items()
        ),
        "</assessmentItem>\n",
    )
    return item.id, "\n".join(lines), [each for each in (asked, solved) if each]


def _image(picture: pictures.Attachment | None) -> str:
    return pictures.tag(picture, "images/", styled=False)


def _declaration(part: Part, name: str) -> str:
    top = f'<responseDeclaration identifier="{name}" cardinality="single" baseType='
    match platform_kind(part):
        case "text":
            return f'{top}"string"/>'
        case "number":
            kind, key = "float", ranges.key_and_margin(part)[0]
        case "choice":
            kind, key = "identifier", _choices(part, name)[part.right_option][0]
        case other:
            assert_never(other)
    right = f"<correctResponse><value>{key}</value></correctResponse>"
    return f'{top}"{kind}">{right}</responseDeclaration>'


def _choices(part: Part, name: str) -> list[tuple[str, Option]]:
    return [(f"{name}_{LETTERS[index]}", option) for index, option in enumerate(part.options)]


def _interaction(part: Part, name: str) -> str:
    match platform_kind(part):
        case "text":
            return f'<extendedTextInteraction responseIdentifier="{name}" expectedLines="8"/>'
        case "number":
            box = f'<textEntryInteraction responseIdentifier="{name}" expectedLength="10"/>'
            return markup.answer_line(part, unicode, box)
        case "choice":
            choices = [
                f'<simpleChoice identifier="{ident}">{unicode(option.text)}</simpleChoice>'
                for ident, option in _choices(part, name)
            ]
            return (
                f'<choiceInteraction responseIdentifier="{name}" maxChoices="1" '
                f'shuffle="{"false" if part.keeps_order else "true"}">'
                f"{''.join(choices)}</choiceInteraction>"
            )
        case other:
            assert_never(other)


def _outcomes(part: Part, name: str) -> Iterator[tuple[str, float, str]]:
    """A test of the response, the marks that it earns, and its feedback."""
    response = _variable(name)

    def between(low: float, high: float) -> str:  # players ignore the tolerance on `equal`
        return f"<and><gte>{response}{_value(low)}</gte><lte>{response}{_value(high)}</lte></and>"

    if rules_for(part.kind).takes_number:
        yield between(*part.accepted), part.marks, ""
        for each in ranges.mistake_ranges(part):
            yield between(each.low, each.high), 0, each.feedback
    for ident, option in _choices(part, name):
        marks = part.marks if option.correct else -part.penalty
        yield f"<match>{response}{_identifier(ident)}</match>", marks, words(option.feedback)


def _variable(name: str) -> str:
    return f'<variable identifier="{name}"/>'


def _value(number: float) -> str:
    return f'<baseValue baseType="float">{decimal(number)}</baseValue>'


def _identifier(name: str) -> str:
    return f'<baseValue baseType="identifier">{name}</baseValue>'


def _set(outcome: str, expression: str) -> str:
    return f'<setOutcomeValue identifier="{outcome}">{expression}</setOutcomeValue>'


def _show(name: str) -> str:
    return _set("FEEDBACK", f"<multiple>{_variable('FEEDBACK')}{_identifier(name)}</multiple>")


def _number_outcome(name: str, start: float) -> str:
    return (
        f'<outcomeDeclaration identifier="{name}" cardinality="single" baseType="float">'
        f"<defaultValue><value>{decimal(start)}</value></defaultValue></outcomeDeclaration>"
    )


def write(pieces: Iterator[QtiItem], heading: Heading, file: BinaryIO) -> None:
    files: dict[str, list[str]] = {}

    def resources() -> Iterator[str]:
        yield package.resource("test", "imsqti_test_xmlv2p1", ["test.xml"], files)
        for ident, names in files.items():
            yield package.resource(ident, "imsqti_item_xmlv2p1", names)

    with package.Package(file) as bundle:
        for ident, text, attached in pieces:
            bundle.add(f"{ident}.xml", [text])
            for picture in attached:
                bundle.add_picture(picture, f"images/{picture.name}")
            files[ident] = [f"{ident}.xml", *(bundle.pictures[each.name] for each in attached)]
        bundle.add("test.xml", _test(heading, iter(files)))
        namespace = "http://www.imsglobal.org/xsd/imscp_v1p1"
        top = package.schema("QTIv2.1 Package", "1.0.0") + "<organizations/>"
        bundle.add("imsmanifest.xml", package.manifest("manifest", namespace, resources(), top))


def _test(heading: Heading, idents: Iterator[str]) -> Iterator[str]:
    timed = f'<timeLimits maxTime="{60 * heading.minutes}"/>' if heading.minutes else ""
    mode, shown = _EXAM if heading.exam else _PRACTICE
    yield (
        f'{package.DECLARATION}<assessmentTest xmlns="{_NAMESPACE}" identifier="test" '
        f'title="{xml(heading.title)}">\n{_number_outcome("SCORE", 0)}{timed}\n'
        f'<testPart identifier="part" navigationMode="nonlinear" submissionMode="{mode}">\n'
        f'<itemSessionControl maxAttempts="0" showFeedback="{shown}" showSolution="{shown}" '
        'allowReview="true" allowSkipping="true"/>\n'
    )
    yield from _sections(heading, idents)
    total = _set("SCORE", '<sum><testVariables variableIdentifier="SCORE"/></sum>')
    yield f"</testPart>\n<outcomeProcessing>{total}</outcomeProcessing>\n</assessmentTest>\n"


def _sections(heading: Heading, idents: Iterator[str]) -> Iterator[str]:
    """The bank's sections, each holding one for each of its pools."""
    text = markup.instructions(heading.instructions)
    rubric = text and f'<rubricBlock view="candidate">{text}</rubricBlock>'
    sections = groupby(heading.by_pool(idents), key=lambda each: each[0].problem.section)
    for number, (title, pools) in enumerate(sections, 1):
        yield (
            f'<assessmentSection identifier="section{number}" '
            f'title="{xml(title or heading.title)}" visible="true">{rubric}\n'
        )
        for pool, members in pools:
            yield (
                f'<assessmentSection identifier="pool{pool.number}" visible="false" '
                f'title="Problem {pool.number} ({pool.worth})"><selection select="{pool.picks}"/>\n'
            )
            for ident in members:
                yield f'<assessmentItemRef identifier="{ident}" href="{ident}.xml"/>\n'
            yield "</assessmentSection>\n"
        yield "</assessmentSection>\n"


FORMAT = Format(
    "QTI 2.1",
    ".zip",
    render,
    write,
    Capabilities(kinds=PLATFORM_KINDS, together=("number", "choice")),
    "To import: choose your platform's QTI 2.1 import, and give it the zip as it is.\n"
    "Import it as a test, which gives each student their own variants, or as items alone.",
    most=limits.QUESTIONS_PACKED,
    usual_variants=10,
    pooled=True,
    timing="in the file",
)
