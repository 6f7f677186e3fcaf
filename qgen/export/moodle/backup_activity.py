"""The files of a Moodle backup that describe the quiz, as Moodle 4.1 lays them out."""

import json
from collections.abc import Iterator, Mapping

from qgen.export import markup
from qgen.export.format import Heading
from qgen.export.moodle import rules
from qgen.export.moodle.elements import CONTEXT, MADE, NULL, QUIZ, fields, record, wrapped

_VERSION, _RELEASE = 2022112800, "4.1"  # later releases restore it too
_NAME = f"quiz_{QUIZ}"
FOLDER = f"activities/{_NAME}"

# When a student may review something: a sum of these.
_DURING, _JUST_AFTER, _WHILE_OPEN, _ONCE_CLOSED = 0x10000, 0x1000, 0x100, 0x10
_AFTERWARDS = _JUST_AFTER + _WHILE_OPEN + _ONCE_CLOSED
_TELLING = ("correctness", "specificfeedback", "generalfeedback", "rightanswer")
_EXAM: dict[str, str | float] = {
    "preferredbehaviour": "deferredfeedback",
    "canredoquestions": 0,
    "attempts_number": 1,
    "reviewattempt": _DURING + _ONCE_CLOSED,
    "reviewmarks": _AFTERWARDS,
    **{f"review{each}": _ONCE_CLOSED for each in _TELLING},
}
_PRACTICE: dict[str, str | float] = {
    "preferredbehaviour": "immediatefeedback",
    "canredoquestions": 1,
    "attempts_number": 0,
    **{f"review{each}": _DURING + _AFTERWARDS for each in ("attempt", "marks", *_TELLING)},
}
_LEFT_OUT = (
    *("users", "anonymize", "role_assignments", "blocks", "filters", "comments", "badges"),
    *("calendarevents", "userscompletion", "logs", "grade_histories", "groups", "competencies"),
    *("customfield", "contentbankcontent", "legacyfiles"),
)


def files(heading: Heading, categories: Mapping[str, int]) -> dict[str, str]:
    """By name. `categories` has the id of each pool's category, by the pool's number."""
    return {
        "moodle_backup.xml": _contents(heading),
        "groups.xml": wrapped("groups"),
        **{
            f"{name}.xml": wrapped(f"{name}_definition") for name in ("outcomes", "roles", "scales")
        },
        f"{FOLDER}/module.xml": _module(heading),
        f"{FOLDER}/quiz.xml": _quiz(heading, categories),
        f"{FOLDER}/grades.xml": _grade_item(heading),
        f"{FOLDER}/roles.xml": wrapped("roles"),
    }


def _contents(heading: Heading) -> str:
    about = fields(
        name="quiz.mbz",
        moodle_version=_VERSION,
        moodle_release=_RELEASE,
        backup_version=_VERSION,
        backup_release=_RELEASE,
        backup_date=MADE,
        mnet_remoteusers=0,
        include_files=1,
        original_wwwroot="https://qgen.invalid",
        original_site_identifier_hash="qgen",
        original_course_id=1,
        original_course_fullname="qgen",
        original_course_shortname="qgen",
        original_course_startdate=0,
        original_course_contextid=2,
        original_system_contextid=1,
    )
    kind = fields(type="activity", format="moodle2", interactive=1, mode=10, execution=1)
    title = rules.title(heading.title)
    activity = fields(moduleid=QUIZ, sectionid=1, modulename="quiz", title=title, directory=FOLDER)
    inside = (
        wrapped("details", f'<detail backup_id="{heading.quiz.tag}">{kind}</detail>'),
        wrapped("contents", wrapped("activities", wrapped("activity", activity))),
        wrapped("settings", *[wrapped("setting", each) for each in _settings()]),
    )
    return wrapped("moodle_backup", wrapped("information", about, *inside))


def _settings() -> Iterator[str]:
    for name in ("activities", "files", "questionbank", *_LEFT_OUT):
        yield fields(level="root", name=name, value=int(name not in _LEFT_OUT))
    for name, value in (("included", 1), ("userinfo", 0)):
        yield fields(level="activity", activity=_NAME, name=f"{_NAME}_{name}", value=value)


def _module(heading: Heading) -> str:
    visible = int(not heading.exam)  # an exam has no dates yet, and would be open at once
    inside = fields(
        modulename="quiz",
        sectionid=1,
        sectionnumber=0,
        idnumber="",
        added=MADE,
        visible=visible,
        visibleoncoursepage=1,
        visibleold=visible,
        groupmode=0,
        groupingid=0,
        completion=0,
        completionexpected=0,
        availability=NULL,
    )
    return f'<module id="{QUIZ}" version="{_VERSION}">{inside}</module>\n'


def _quiz(heading: Heading, categories: Mapping[str, int]) -> str:
    slots, sections, section = [], [], None
    for slot, pool in enumerate(heading.quiz.in_order(), 1):
        slots.append(_random_slot(slot, pool.marks, categories[pool.number]))
        if pool.problem.section != section:
            title = rules.title(section := pool.problem.section)
            sections.append(
                record("section", slot, firstslot=slot, heading=title, shufflequestions=0)
            )
    quiz = record(
        "quiz",
        QUIZ,
        wrapped("question_instances", *slots) + wrapped("sections", *sections),
        name=rules.title(heading.title),
        intro=markup.instructions(heading.instructions),
        introformat=1,
        timeopen=0,
        timeclose=0,
        timelimit=60 * heading.minutes,
        overduehandling="autosubmit",
        grademethod=1,  # the highest
        decimalpoints=2,
        reviewoverallfeedback=_AFTERWARDS,
        questionsperpage=1,
        navmethod="free",
        shuffleanswers=1,
        sumgrades=heading.quiz.marks,
        grade=heading.quiz.marks,
        timecreated=MADE,
        timemodified=MADE,
        password="",
        subnet="",
        browsersecurity="-",
        **(_EXAM if heading.exam else _PRACTICE),
    )
    top = f'<activity id="{QUIZ}" moduleid="{QUIZ}" modulename="quiz" contextid="{CONTEXT}">'
    return f"{top}\n{quiz}</activity>\n"


def _random_slot(slot: int, marks: float, category: int) -> str:
    source = record(
        "question_set_reference",
        slot,
        usingcontextid=CONTEXT,
        component="mod_quiz",
        questionarea="slot",
        questionscontextid=CONTEXT,
        filtercondition=json.dumps({"questioncategoryid": category, "includingsubcategories": 0}),
    )
    return record(
        "question_instance",
        slot,
        source,
        quizid=QUIZ,
        slot=slot,
        page=slot,
        requireprevious=0,
        maxmark=marks,
    )


def _grade_item(heading: Heading) -> str:
    item = record(
        "grade_item",
        QUIZ,
        categoryid=NULL,
        itemname=rules.title(heading.title),
        itemtype="mod",
        itemmodule="quiz",
        iteminstance=QUIZ,
        itemnumber=0,
        idnumber="",
        gradetype=1,  # a number
        grademax=heading.quiz.marks,
        grademin=0,
        scaleid=NULL,
        outcomeid=NULL,
        sortorder=1,
        timecreated=MADE,
        timemodified=MADE,
    )
    return wrapped("activity_gradebook", wrapped("grade_items", item))
