"""Moodle XML: a category a template, and several parts as one cloze question."""

import math
from binascii import b2a_base64
from collections.abc import Iterator
from fractions import Fraction
from typing import BinaryIO

from qgen.export import markup, moodle_rules, pictures
from qgen.export.escaping import decimal, latex, words, xml
from qgen.export.format import (
    PLATFORM_KINDS,
    Capabilities,
    ExportItem,
    Format,
    Heading,
    platform_kind,
)
from qgen.export.groups import Group, group_of, grouped
from qgen.model.question import Part, Question
from qgen.parts import rules_for

_FILES = "@@PLUGINFILE@@/"


def render(item: ExportItem) -> tuple[Group, bytes]:
    question, part = item.question, item.question.parts[0]
    asked, solved = pictures.svg_pair(question)
    image = pictures.tag(asked, _FILES)
    if len(question.parts) > 1:
        kind, wording, answers = "cloze", _cloze(question, image), ""
    else:
        kind, answer = _KINDS[platform_kind(part)]
        wording, answers = moodle_rules.wording(question, image), answer(part)
    solution = markup.solution(question, latex, pictures.tag(solved, _FILES))
    tags = "".join([f"<tag><text>{xml(tag)}</text></tag>" for tag in moodle_rules.tags(question)])
    return group_of(item), (
        f'<question type="{kind}">\n<name>{_text(moodle_rules.name(item))}</name>\n'
        f"{_html('questiontext', wording, asked)}\n{_html('generalfeedback', solution, solved)}\n"
        f"<defaultgrade>{decimal(question.marks)}</defaultgrade>\n"
        f"<idnumber>{xml(moodle_rules.id_number(item))}</idnumber>\n"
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
    answers = [*moodle_rules.numbers(part), (0, "*", "0", moodle_rules.NO_KNOWN_MISTAKE)]
    return "".join(
        [
            f'<answer fraction="{grade}"><text>{value}</text><tolerance>{margin}</tolerance>'
            f"{_html('feedback', feedback)}</answer>\n"
            for grade, value, margin, feedback in answers
        ]
    )


def _multichoice(part: Part) -> str:
    wrong = decimal(moodle_rules.wrong_grade(part))
    answers = [
        f'<answer fraction="{100 if option.correct else wrong}" format="html">'
        f"{_text(latex(option.text))}{_html('feedback', words(option.feedback))}</answer>\n"
        for option in part.options
    ]
    return (
        "<single>true</single><shuffleanswers>true</shuffleanswers>"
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


def _cloze(question: Question, image: str) -> str:
    html = [markup.setting(question, latex, image)]
    for index, (part, weight) in enumerate(zip(question.parts, _weights(question), strict=True)):
        html.append(markup.prompt(question, index, latex))
        if rules_for(part.kind).takes_number:
            answers = [
                f"{'=' if grade else '%0%'}{value}:{margin}{_gap_feedback(feedback)}"
                for grade, value, margin, feedback in moodle_rules.numbers(part)
            ]
            answers.append(f"%0%*{_gap_feedback(moodle_rules.NO_KNOWN_MISTAKE)}")
            gap = f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}"
            html.append(markup.answer_line(part, latex, gap))
        else:
            wrong = f"%{round(moodle_rules.wrong_grade(part))}%"
            answers = [
                f"{'=' if option.correct else wrong}{_in_gap(latex(option.text))}"
                + _gap_feedback(words(option.feedback))
                for option in part.options
            ]
            html.append(f"<div>{{{weight}:MCVS:{'~'.join(answers)}}}</div>")
    return "".join(html)


def _weights(question: Question) -> list[int]:
    """A gap's marks must be whole, so halves are doubled."""
    marks = [Fraction(part.marks).limit_denominator(24) for part in question.parts]
    scale = math.lcm(*[each.denominator for each in marks])
    return [max(1, int(each * scale)) for each in marks]


def _in_gap(html: str) -> str:
    html = html.replace("}", "\\}").replace("#", "\\#")
    return html.replace("&", "&amp;").replace("~", "&#126;")


def _gap_feedback(html: str) -> str:
    return html and f"#{_in_gap(html)}"


def remarks(item: ExportItem) -> list[str]:
    found, parts = moodle_rules.remarks(item), item.question.parts
    if len(parts) > 1 and any(part.marks % 1 for part in parts):
        found.append("the parts' marks were scaled up to whole numbers")
    return found


def write(questions: Iterator[tuple[Group, bytes]], _: Heading, file: BinaryIO) -> None:
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
    with grouped(questions) as groups:
        for group, members in groups.items():
            path = f"<category><text>{xml(moodle_rules.category(group))}</text></category>"
            about = _html("info", words(group.name))
            file.write(f'<question type="category">{path}{about}</question>\n'.encode())
            file.writelines(members)
    file.write(b"</quiz>\n")


FORMAT = Format(
    "Moodle XML",
    ".xml",
    render,
    write,
    Capabilities(kinds=PLATFORM_KINDS, together=("number", "choice")),
    moodle_rules.clicks("Moodle XML format"),
    usual_variants=10,
    remarks=remarks,
)
