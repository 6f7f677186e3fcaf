"""Moodle XML: a category for each pool, and several parts as one cloze question."""

from binascii import b2a_base64
from collections.abc import Iterator
from typing import BinaryIO

from qgen.export import markup, pictures
from qgen.export.escaping import decimal, latex, words, xml
from qgen.export.format import (
    ExportItem,
    Format,
    Heading,
    platform_kind,
)
from qgen.export.moodle import cloze, rules
from qgen.model.question import Part
from qgen.quantities.units import unit


def render(item: ExportItem) -> bytes:
    question, part = item.question, item.question.parts[0]
    asked, solved = pictures.svg_pair(question)
    image = pictures.tag(asked, rules.FILES)
    if len(question.parts) > 1:
        kind, wording, answers = "cloze", cloze.wording(question, image, cloze.gaps(question)), ""
    else:
        kind, answer = _KINDS[platform_kind(part)]
        wording, answers = rules.wording(question, image), answer(part)
    solution = markup.solution(question, latex, pictures.tag(solved, rules.FILES))
    tags = "".join([f"<tag><text>{xml(tag)}</text></tag>" for tag in rules.tags(question)])
    return (
        f'<question type="{kind}">\n<name>{_text(rules.name(item))}</name>\n'
        f"{_html('questiontext', wording, asked)}\n{_html('generalfeedback', solution, solved)}\n"
        f"<defaultgrade>{decimal(question.marks)}</defaultgrade>\n"
        f"<idnumber>{xml(rules.id_number(item))}</idnumber>\n"
        f"{answers}<tags>{tags}</tags>\n</question>\n"
    ).encode()


def _text(html: str) -> str:
    # Moodle drops a space between two XML entities. The HTML's own escaping leaves no "]]>".
    return f"<text><![CDATA[{html}]]></text>"


def _html(element: str, html: str, picture: pictures.Attachment | None = None) -> str:
    file = ""
    if picture:
        data = b2a_base64(picture.data, newline=False).decode()
        file = f'<file name="{picture.name}" path="/" encoding="base64">{data}</file>'
    return f'<{element} format="html">{_text(html)}{file}</{element}>'


def _numerical(part: Part) -> str:
    answers = [
        f'<answer fraction="{grade}"><text>{value}</text><tolerance>{margin}</tolerance>'
        f"{_html('feedback', feedback)}</answer>\n"
        for grade, value, margin, feedback in (*rules.numbers(part), rules.ANY_OTHER_NUMBER)
    ]
    if name := unit(part.unit).label:  # optional, and shown after the right answer
        answers.append(
            f"<units><unit><multiplier>1</multiplier><unit_name>{xml(name)}</unit_name></unit>"
            "</units><unitgradingtype>0</unitgradingtype><showunits>0</showunits>\n"
        )
    return "".join(answers)


def _multichoice(part: Part) -> str:
    wrong = decimal(rules.wrong_grade(part))
    answers = [
        f'<answer fraction="{100 if option.correct else wrong}" format="html">'
        f"{_text(latex(option.text))}{_html('feedback', words(option.feedback))}</answer>\n"
        for option in part.options
    ]
    return (
        f"<single>true</single><shuffleanswers>{int(not part.keeps_order)}</shuffleanswers>"
        f"<answernumbering>none</answernumbering>\n{''.join(answers)}"
    )


def _essay(part: Part) -> str:
    guide = _html("graderinfo", markup.model_answer(part, latex))
    return f"<responseformat>editor</responseformat>{guide}\n"


_KINDS = {
    "number": ("numerical", _numerical),
    "choice": ("multichoice", _multichoice),
    "text": ("essay", _essay),
}


def remarks(item: ExportItem) -> list[str]:
    parts = item.question.parts
    if len(parts) > 1 and any(part.marks % 1 for part in parts):
        return ["the parts' marks were scaled up to whole numbers"]
    return []


def write(questions: Iterator[bytes], heading: Heading, file: BinaryIO) -> None:
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
    if text := markup.instructions(heading.instructions):
        file.write(_category(rules.category(heading), heading.title))
        about = f"<name>{_text('Instructions')}</name>{_html('questiontext', text)}"
        file.write(f'<question type="description">{about}</question>\n'.encode())
    for pool, members in heading.by_pool(questions):
        file.write(_category(rules.category(heading, pool), pool.problem.title))
        file.writelines(members)
    file.write(b"</quiz>\n")


def _category(path: str, about: str) -> bytes:
    inside = f"<category><text>{xml(path)}</text></category>{_html('info', words(about))}"
    return f'<question type="category">{inside}</question>\n'.encode()


FORMAT = Format(
    "Moodle XML",
    ".xml",
    render,
    write,
    rules.CAPABILITIES,
    rules.clicks("Moodle XML format"),
    usual_variants=10,
    remarks=remarks,
    pooled=True,
    timing="by hand",
    advice=rules.advice,
)
