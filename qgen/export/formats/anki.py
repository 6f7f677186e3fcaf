"""An Anki deck: a card a question, with the worked solution on its back."""

import json
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from itertools import count
from pathlib import Path
from typing import BinaryIO

from qgen import limits
from qgen.export import markup, package, pictures
from qgen.export.escaping import latex, words
from qgen.export.format import ExportItem, Format, Heading
from qgen.model.question import LETTERS, Question
from qgen.model.random_stream import hashed
from qgen.parts import rules_for

AnkiNote = tuple[str, list[str], list[str], list[pictures.Attachment]]  # id, fields, tags, pictures

_MODEL = 1_735_689_600_101  # Anki knows the note type by this number: it must never change
_MADE = 1_735_689_600  # in place of the time of day, so that the same seed gives the same bytes
_FIELDS = ("Code", "Question", "Solution")
_CARD = {
    "name": "Problem",
    "qfmt": "{{Question}}",
    "afmt": '{{FrontSide}}<hr id="answer">{{Solution}}<p><small>{{Code}}</small></p>',
}
_STYLE = (
    ".card { font: 18px/1.5 sans-serif; text-align: left; max-width: 42em; margin: 1em auto; "
    "padding: 0 0.5em } img { max-width: 100% } li { margin: 0.4em 0 }"
)


def render(item: ExportItem) -> AnkiNote:
    question = item.question
    asked, solved = pictures.svg_pair(question)
    front = markup.setting(question, latex, pictures.tag(asked)) + _parts(question)
    back = markup.solution(question, latex, pictures.tag(solved))
    back += "".join(
        [markup.advice(part) for part in question.parts if rules_for(part.kind).takes_number]
    )
    labels = (f"{question.concept}::{question.template}", question.difficulty)
    tags = ["qgen::" + "-".join(label.split()) for label in labels]
    fields = [words(question.code), front, back]
    return item.id, fields, tags, [each for each in (asked, solved) if each]


def _parts(question: Question) -> str:
    html = []
    for index, part in enumerate(question.parts):
        html.append(markup.prompt(question, index, latex))
        options = [f"{LETTERS[i]}. {latex(each.text)}" for i, each in enumerate(part.options)]
        html.append(f"<p>{'<br/>'.join(options)}</p>" if options else "")
    return "".join(html)


def write(notes: Iterator[AnkiNote], heading: Heading, file: BinaryIO) -> None:
    import genanki

    fields = [{"name": name} for name in _FIELDS]
    model = genanki.Model(_MODEL, "qgen problem", fields, [dict(_CARD)], _STYLE)
    name, about = " ".join(heading.title.split()), markup.instructions(heading.instructions)
    deck = genanki.Deck(2**30 + hashed(heading.title) % 2**30, name, about)
    deck.add_model(model)
    ids = count(1000 * _MADE)
    # genanki's own writer holds every note and picture at once, and stamps the zip with the time.
    with package.Package(file) as bundle, tempfile.TemporaryDirectory() as folder:
        collection = Path(folder) / "collection.anki2"
        try:
            with closing(sqlite3.connect(collection)) as database, database:
                cursor = database.cursor()
                genanki.Package(deck).write_to_db(cursor, _MADE, ids)
                for due, (guid, texts, tags, attached) in enumerate(notes, 1):
                    note = genanki.Note(model, texts, tags=tags, guid=guid, due=due)
                    note.write_to_db(cursor, _MADE, deck.deck_id, ids)
                    for picture in attached:
                        bundle.add_picture(picture, str(len(bundle.pictures)))
        except sqlite3.OperationalError as error:  # SQLite's word for a full disk
            raise OSError(str(error)) from None
        with collection.open("rb") as source, bundle.entry(collection.name) as entry:
            shutil.copyfileobj(source, entry)
        bundle.add("media", [json.dumps({n: name for name, n in bundle.pictures.items()})])


FORMAT = Format(
    "Anki",
    ".apkg",
    render,
    write,
    clicks="To import: in Anki, File > Import, and pick the file. "
    "Importing the same questions again adds no copies.",
    most=limits.QUESTIONS_PACKED,
    usual_variants=3,
    as_paper=False,
)
