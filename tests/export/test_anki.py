"""The deck, through Anki's own importer."""

import pytest
from anki.collection import Collection, ImportAnkiPackageRequest

from qgen import figures
from qgen.engine.library import Library
from qgen.export import export
from qgen.model.request import Request
from qgen.model.text import Text
from tests.export.platforms import OWN, as_shown, drawn, source
from tests.export.readers.common import Page, shown
from tests.writing import SAMPLES


@pytest.fixture
def anki(tmp_path):
    collection = Collection(str(tmp_path / "collection.anki2"))

    def take(request):
        path = export(request, "anki", tmp_path, force=True).path
        collection.import_anki_package(ImportAnkiPackageRequest(package_path=str(path)))
        return collection

    yield take
    collection.close()


def test_every_template_gives_a_card_with_its_question_and_key(anki, tmp_path):
    concepts = sorted({header.concept for header in Library().headers})
    request = Request((*concepts, str(SAMPLES), str(OWN)), seed=4, variants=1)
    collection = anki(request)
    cards = {
        shown(c.note()["Code"]): c for c in map(collection.get_card, collection.find_cards(""))
    }
    assert cards.keys() == {question.code for question in drawn(request, as_paper=False)}
    for question in drawn(request, as_paper=False):
        card = cards[question.code]
        front, back = Page(card.question()), shown(card.answer().partition('id="answer"')[2])
        assert as_shown(Text.of(question.stem, " ", question.data), "anki") in front.text
        assert not card.question_av_tags()
        for part in question.parts:
            for text in (part.prompt, *(option.text for option in part.options)):
                assert as_shown(text, "anki") in front.text
            assert as_shown(part.key, "anki") in back
        pictured = question.figure and not figures.is_key_only(question.figure)
        pictures = [tmp_path / "collection.media" / name for name in front.images]
        expected = [figures.svg(question.figure)] if pictured else []
        assert [each.read_text(encoding="utf-8") for each in pictures] == expected
    media = collection.media.check()
    assert (list(media.missing), list(media.unused)) == ([], [])


def test_a_second_import_adds_only_what_is_new(anki):
    def request(variants, seed=1):
        return Request((source("doubling"),), seed=seed, variants=variants)

    assert anki(request(3)).note_count() == 3
    assert anki(request(5)).note_count() == 5
    collection = anki(request(2, seed=2))
    assert (collection.note_count(), collection.card_count()) == (7, 7)
