"""A question as the records of a Moodle backup."""

from dataclasses import dataclass
from itertools import count
from typing import assert_never

from qgen.export import markup, pictures
from qgen.export.escaping import latex, words
from qgen.export.format import ExportItem, platform_kind
from qgen.export.moodle import cloze, rules
from qgen.export.moodle.elements import MADE, NULL, record, wrapped
from qgen.model.question import LETTERS, Part
from qgen.quantities.units import unit

_IDS_AN_ITEM = 2_000
_HTML = 1  # Moodle's number for the format of a text
_UNIT_OPTIONAL, _NO_UNIT = 0, 3


@dataclass
class BackupItem:
    id: int  # of its question, which owns the pictures
    entries: str
    attached: dict[str, pictures.Attachment]  # by file area


def render(item: ExportItem) -> BackupItem:
    asked, solved = pictures.svg_pair(item.question)
    writer = _EntryWriter(item)
    solution = markup.solution(item.question, latex, pictures.tag(solved, rules.FILES))
    entries = writer.entries(pictures.tag(asked, rules.FILES), solution)
    areas = {"questiontext": asked, "generalfeedback": solved}
    return BackupItem(writer.id, entries, {area: each for area, each in areas.items() if each})


class _EntryWriter:
    def __init__(self, item: ExportItem) -> None:
        self.item = item
        # Items are rendered apart, so each has its own run of ids.
        part = LETTERS.index(item.letter.upper()) + 1 if item.letter else 0
        self.ids = count((item.number * (len(LETTERS) + 1) + part) * _IDS_AN_ITEM)
        self.id = next(self.ids)

    def entries(self, image: str, solution: str) -> str:
        question = self.item.question
        if len(question.parts) == 1:
            kind, answers = self._answers(question.parts[0], in_gap=False)
            text = rules.wording(question, image)
            return self._entry(self.id, kind, text, question.marks, answers, solution)
        # Each gap is a question of its own, whose text is the gap as a teacher would edit it.
        children, entries = [next(self.ids) for _ in question.parts], []
        for child, part, gap in zip(children, question.parts, cloze.gaps(question), strict=True):
            kind, answers = self._answers(part, in_gap=True)
            entries.append(self._entry(child, kind, gap, part.marks, answers))
        text = cloze.wording(question, image, [f"{{#{n}}}" for n, _ in enumerate(children, 1)])
        sequence = ",".join(map(str, children))
        gaps = wrapped("answers") + record(
            "multianswer", self.id, question=self.id, sequence=sequence
        )
        return self._entry(self.id, "multianswer", text, question.marks, gaps, solution) + "".join(
            entries
        )

    def _entry(
        self, number: int, kind: str, text: str, marks: float, answers: str, solution: str = ""
    ) -> str:
        is_gap = number != self.id
        names = [] if is_gap else rules.tags(self.item.question)
        tags = [record("tag", next(self.ids), name=name, rawname=name) for name in names]
        question = record(
            "question",
            number,
            wrapped(f"plugin_qtype_{kind}_question", answers) + wrapped("tags", *tags),
            parent=self.id if is_gap else 0,
            name=rules.name(self.item),
            questiontext=text,
            questiontextformat=_HTML,
            generalfeedback=solution,
            generalfeedbackformat=_HTML,
            defaultmark=marks,
            penalty=0.3333333,
            qtype=kind,
            length=1,
            stamp=f"qgen+{self.item.id}+{number}",
            timecreated=MADE,
            timemodified=MADE,
            createdby=NULL,
            modifiedby=NULL,
        )
        questions = wrapped("questions", question)
        version = record("question_versions", number, questions, version=1, status="ready")
        return record(
            "question_bank_entry",
            number,
            wrapped("question_version", version),
            idnumber=NULL if is_gap else rules.id_number(self.item),
            ownerid=NULL,
        )

    def _answers(self, part: Part, *, in_gap: bool) -> tuple[str, str]:
        """Moodle's name for the type of question, and that type's records."""
        match platform_kind(part):
            case "number":
                return "numerical", self._numerical(part, in_gap)
            case "choice":
                return "multichoice", self._multichoice(part, in_gap)
            case "text":
                return "essay", self._essay(part)
            case other:
                assert_never(other)

    def _numerical(self, part: Part, in_gap: bool) -> str:
        rows = cloze.numbers(part) if in_gap else (*rules.numbers(part), rules.ANY_OTHER_NUMBER)
        answers, margins = [], []
        for grade, value, margin, feedback in rows:
            answers.append(_answer(number := next(self.ids), value, 0, grade, feedback))
            margins.append(record("numerical_record", number, answer=number, tolerance=margin))
        name, number = "" if in_gap else unit(part.unit).label, next(self.ids)
        options = record(
            "numerical_option",
            number,
            showunits=_UNIT_OPTIONAL if name else _NO_UNIT,
            unitsleft=0,
            unitgradingtype=0,
            unitpenalty=0,
        )
        units = name and record("numerical_unit", number, multiplier=1, unit=name)
        return (
            wrapped("answers", *answers)
            + wrapped("numerical_units", units)
            + wrapped("numerical_options", options)
            + wrapped("numerical_records", *margins)
        )

    def _multichoice(self, part: Part, in_gap: bool) -> str:
        answers = [
            _answer(
                next(self.ids),
                latex(option.text),
                _HTML,
                100 if option.correct else rules.wrong_grade(part),
                words(option.feedback),
            )
            for option in part.options
        ]
        verdicts = ("correct", "partiallycorrect", "incorrect")
        return wrapped("answers", *answers) + record(
            "multichoice",
            next(self.ids),
            layout=int(in_gap),  # in a gap, 0 is a drop-down list
            single=1,
            shuffleanswers=int(not part.keeps_order),
            **{f"{verdict}feedback": "" for verdict in verdicts},
            **{f"{verdict}feedbackformat": _HTML for verdict in verdicts},
            answernumbering="none",
            shownumcorrect=0,
            showstandardinstruction=0,
        )

    def _essay(self, part: Part) -> str:
        return record(
            "essay",
            next(self.ids),
            responseformat="editor",
            responserequired=1,
            responsefieldlines=10,
            attachments=0,
            attachmentsrequired=0,
            graderinfo=markup.model_answer(part, latex),
            graderinfoformat=_HTML,
            responsetemplate="",
            responsetemplateformat=_HTML,
        )


def _answer(number: int, text: str, text_format: int, grade: float, feedback: str) -> str:
    return record(
        "answer",
        number,
        answertext=text,
        answerformat=text_format,
        fraction=grade / 100,
        feedback=feedback,
        feedbackformat=_HTML,
    )
