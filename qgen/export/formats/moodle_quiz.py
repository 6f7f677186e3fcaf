"""A Moodle activity backup: the whole quiz, with a random question from each pool."""

import hashlib
from collections.abc import Iterator
from typing import BinaryIO

from qgen.export import package
from qgen.export.escaping import words
from qgen.export.format import Format, Heading
from qgen.export.moodle import backup_activity, rules
from qgen.export.moodle.backup_questions import BackupItem, render
from qgen.export.moodle.elements import CONTEXT, MADE, NULL, QUIZ, fields, record, wrapped
from qgen.export.pictures import Attachment

_MOST = 20_000  # a restore is one web request on many sites
_TOP, _OWN = 1, 2  # the ids of the categories above the pools
_ACTIVITY_LEVEL = 70  # the questions belong to the quiz, so no other import can add to them


def write(items: Iterator[BackupItem], heading: Heading, file: BinaryIO) -> None:
    categories = {pool.number: n for n, pool in enumerate(heading.quiz.pools, _OWN + 1)}
    attached: list[str] = []
    with package.Package(file) as bundle:

        def entries() -> Iterator[str]:
            for item in items:
                for area, picture in item.attached.items():
                    attached.append(_attach(bundle, picture, len(attached) + 1, area, item.id))
                yield item.entries

        bundle.add_last("questions.xml", _questions(heading, categories, entries()))
        files = backup_activity.files(heading, categories)
        files["files.xml"] = wrapped("files", *attached)
        used = [
            wrapped("question_category", fields(id=n)) for n in (_TOP, _OWN, *categories.values())
        ]
        files[f"{backup_activity.FOLDER}/inforef.xml"] = wrapped(
            "inforef", wrapped("question_categoryref", *used)
        )
        for name, text in files.items():
            bundle.add(name, [package.DECLARATION, text])


def _attach(
    bundle: package.Package, picture: Attachment, number: int, area: str, owner: int
) -> str:
    """Stores the picture, and gives its record."""
    digest = hashlib.sha1(picture.data, usedforsecurity=False).hexdigest()
    bundle.add_picture(picture, f"files/{digest[:2]}/{digest}")
    return record(
        "file",
        number,
        contenthash=digest,
        contextid=CONTEXT,
        component="question",
        filearea=area,
        itemid=owner,
        filepath="/",
        filename=picture.name,
        filesize=len(picture.data),
        mimetype="image/svg+xml",
        status=0,
        timecreated=MADE,
        timemodified=MADE,
        sortorder=0,
        **dict.fromkeys(("userid", "source", "author", "license"), NULL),
        **dict.fromkeys(("repositorytype", "repositoryid", "reference"), NULL),
    )


def _questions(
    heading: Heading, categories: dict[str, int], entries: Iterator[str]
) -> Iterator[str]:
    def opened(number: int, parent: int, name: str, about: str = "") -> str:
        return f'<question_category id="{number}">' + fields(
            name=name,
            contextid=CONTEXT,
            contextlevel=_ACTIVITY_LEVEL,
            contextinstanceid=QUIZ,
            info=words(about),
            infoformat=1,
            stamp=f"qgen+{heading.quiz.tag}+{number}",
            parent=parent,
            sortorder=number,
            idnumber=NULL,
        )

    end = "</question_category>\n"
    yield f"{package.DECLARATION}<question_categories>\n{opened(_TOP, 0, 'top')}{end}"
    yield opened(_OWN, _TOP, rules.label(heading.label), heading.title) + end
    for pool, members in heading.by_pool(entries):
        yield opened(categories[pool.number], _OWN, rules.pool_name(pool), pool.problem.title)
        yield "<question_bank_entries>\n"
        yield from members
        yield f"</question_bank_entries>{end}"
    yield "</question_categories>\n"


def advice(heading: Heading) -> list[str]:
    if not heading.exam:
        return []
    return [
        "As an exam it arrives hidden, and allows one attempt. Set its dates, then choose Show on "
        "course page. Students see the solutions once it has closed."
    ]


FORMAT = Format(
    "Moodle quiz",
    ".mbz",
    render,
    write,
    rules.CAPABILITIES,
    "To import: in the course, More > Course reuse > Restore, drop the file in, Restore. Choose "
    "this course, and accept each page as it is.\nThe quiz appears in the course's first section.",
    most=_MOST,
    usual_variants=10,
    pooled=True,
    keeps_to_paper=True,
    timing="in the file",
    advice=advice,
)
