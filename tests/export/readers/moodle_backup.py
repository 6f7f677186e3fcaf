"""A Moodle activity backup, by the rules of Moodle's restore."""

import hashlib
import json
import re
import zipfile

from lxml import etree

from tests.export.readers.common import Box, Page, Read, Settings, one_of, shown
from tests.export.readers.moodle import GAP, gap, numeric, share

ONCE_CLOSED = 0x10


def unpacked(path):
    with zipfile.ZipFile(path) as bundle:
        files = {name: bundle.read(name) for name in bundle.namelist()}
    return {name: etree.fromstring(d) if name.endswith(".xml") else d for name, d in files.items()}


def activity(files, name):
    return files[f"{files['moodle_backup.xml'].findtext('.//activity/directory')}/{name}.xml"]


def read_backup(path):
    files, found = unpacked(path), []
    questions = {
        each.get("id"): each for each in files["questions.xml"].iter("question") if len(each)
    }
    for tag in ("question_bank_entry", "question", "answer"):
        ids = files["questions.xml"].xpath(f"//{tag}/@id")
        assert len(set(ids)) == len(ids)
    for node in (each for each in questions.values() if each.findtext("parent") == "0"):
        wording, parts = node.findtext("questiontext"), [node]
        if node.findtext("qtype") == "multianswer":
            parts = [questions[each] for each in node.findtext(".//sequence").split(",")]
            assert re.findall(r"\{#(\d+)\}", wording) == [str(n + 1) for n in range(len(parts))]
            assert {each.findtext("parent") for each in parts} == {node.get("id")}
            wording = re.sub(r"\{#\d+\}", " ", wording)
        attached(files, node, "generalfeedback")
        page, (category,) = Page(wording), node.iterancestors("question_category")
        read = Read(page.text, [*map(box, parts)], category.findtext("name"))
        read.solution = shown(node.findtext("generalfeedback"))
        read.images, read.alt = (
            attached(files, node, "questiontext"),
            " ".join(page.images.values()),
        )
        found.append(read)
    return found


def attached(files, node, area):
    images = {}
    for each in files["files.xml"].xpath(f"file[itemid={node.get('id')} and filearea='{area}']"):
        digest = each.findtext("contenthash")
        data = images[each.findtext("filename")] = files[f"files/{digest[:2]}/{digest}"]
        assert hashlib.sha1(data).hexdigest() == digest
    assert re.findall(r'@@PLUGINFILE@@/([^"]*)', node.findtext(area)) == list(images)
    return images


def box(node):
    kind = node.findtext("qtype")
    own = node.find(f"plugin_qtype_{kind}_question")
    rows = [
        (
            each,
            share(round(100 * float(each.findtext("fraction")), 5)),
            shown(each.findtext("feedback")),
        )
        for each in own.iterfind("answers/answer")
    ]
    made = Box("text")
    if kind == "numerical":
        margins = {
            e.findtext("answer"): e.findtext("tolerance") for e in own.iter("numerical_record")
        }
        made = numeric(
            [(a.findtext("answertext"), margins[a.get("id")], *rest) for a, *rest in rows]
        )
        made.unit = own.findtext(".//unit", "")
    elif kind == "multichoice":
        made = one_of([(shown(answer.findtext("answertext")), *rest) for answer, *rest in rows])
        made.shuffled = own.findtext(".//shuffleanswers") == "1"
    if node.findtext("parent") != "0":  # Moodle reads this text again when a teacher edits it
        edited = gap(*GAP.fullmatch(node.findtext("questiontext")).groups())
        assert (edited.options, edited.key) == (made.options, made.key)
        assert edited.shuffled == made.shuffled
    made.marks = float(node.findtext("defaultmark"))
    return made


def backup_settings(path):
    files = unpacked(path)
    quiz = activity(files, "quiz").find("quiz")
    listed = activity(files, "inforef").xpath(".//question_category/id/text()")
    names = {
        e.get("id"): e.findtext("name") for e in files["questions.xml"] if e.get("id") in listed
    }
    headings = {e.findtext("firstslot"): shown(e.findtext("heading")) for e in quiz.iter("section")}
    slots, section = [], None
    for slot in quiz.iter("question_instance"):
        section = headings.get(slot.findtext("slot"), section)
        category = json.loads(slot.findtext(".//filtercondition"))["questioncategoryid"]
        slots.append((names[str(category)], float(slot.findtext("maxmark")), section))
    totals = [quiz.findtext("sumgrades"), quiz.findtext("grade")]
    totals.append(activity(files, "grades").findtext(".//grademax"))
    assert {round(float(each), 6) for each in totals} == {round(sum(s[1] for s in slots), 6)}
    telling = ("generalfeedback", "specificfeedback", "rightanswer", "correctness")
    return Settings(
        int(quiz.findtext("timelimit")) / 60,
        shown(quiz.findtext("intro")),
        slots,
        once=quiz.findtext("attempts_number") == "1",
        tells=any(int(quiz.findtext(f"review{each}")) & ~ONCE_CLOSED for each in telling),
    )
