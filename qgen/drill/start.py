"""Start a drill: practice or an exam."""

from pathlib import Path

from qgen import limits
from qgen.answers.result import DecimalMark
from qgen.drill.dialogue import Dialogue
from qgen.drill.exam import Exam
from qgen.drill.history import history_path, opened
from qgen.drill.keyboard import locale_decimal_mark
from qgen.drill.memory import Memory
from qgen.drill.picker import Picker, drill_plan
from qgen.drill.practice import Practice
from qgen.engine.plan import plan
from qgen.errors import QgenError
from qgen.model.request import Request
from qgen.notice import Notice


def drill(
    request: Request,
    notice: Notice,
    *,
    exam: bool = False,
    minutes: float | None = None,
    decimal_mark: DecimalMark | None = None,
    history: Path | None = None,
) -> None:
    if minutes is not None and not exam:
        raise QgenError("--minutes times an exam. Add --exam, or leave it out.")
    if minutes is not None and not 0 < minutes <= limits.EXAM_MINUTES:
        raise QgenError(
            f"--minutes must be above 0 and at most {limits.EXAM_MINUTES:,}, not {minutes:g}."
        )
    planned = plan(request, notice) if exam else drill_plan(request, notice)
    with opened(history_path(history)) as log:
        memory = Memory(log.reviews())  # an exam too refuses a damaged file before it starts
        if request.seed is None:
            notice(f"Seed: {planned.seed}")
        dialogue = Dialogue(log, decimal_mark or locale_decimal_mark())
        if exam:
            Exam(dialogue, planned, minutes, notice).run()
        else:
            Practice(dialogue, Picker(planned, memory), request.count).run()
