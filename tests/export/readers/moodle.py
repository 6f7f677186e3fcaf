"""Moodle XML and GIFT, by the rules of Moodle's importers and question engine."""

import base64
import html
import json
import math
import re
import subprocess

from lxml import etree

from tests.export.npm import npm_file
from tests.export.readers.common import Box, Page, Read, first_match, one_of, shown

GRADES = {100, 90, 83.33333, 80, 75, 70, 66.66667, 60, 50, 40, 33.33333, 30, 25, 20}
GRADES |= {16.66667, 14.28571, 12.5, 11.11111, 10, 5, 0}
GAP = re.compile(r"\{(\d*):([A-Z_]+):(.*?)(?<!\\)\}", re.S)


def share(percent):
    assert abs(float(percent)) in GRADES, "Moodle would refuse the file"
    return float(percent) / 100


def band(value, margin):
    if value == "*":
        return -math.inf, math.inf
    slack = float(margin) + 1e-14 * abs(float(value))
    return float(value) - slack, float(value) + slack


def numeric(rows):
    """From (value, margin, share, feedback) rows. The first with full marks is shown as right."""
    key = next(float(value) for value, _, earns, _ in rows if earns == 1)
    return first_match([(*band(value, margin), *rest) for value, margin, *rest in rows], key)


def read_xml(path):
    found, category, ids = [], None, set()
    for node in etree.parse(path).getroot():
        kind = node.get("type")
        if kind == "category":
            category = node.findtext("category/text")
            assert re.fullmatch(r"\$course\$/top/qgen/[^/]+(/[^/]+)?", category)
            continue
        if kind == "description":
            assert category.count("/") == 3, "it would be drawn from a pool"
            continue
        assert (category, node.findtext("idnumber")) not in ids
        ids.add((category, node.findtext("idnumber")))
        wording = node.findtext("questiontext/text")
        if kind == "cloze":
            boxes = [gap(*each) for each in GAP.findall(wording)]
            wording = GAP.sub(" ", wording)
            assert not re.search(r"\{#\d+\}", wording), "Moodle would put a gap here"
        else:
            boxes = [single(node, kind)]
            boxes[0].marks = float(node.findtext("defaultgrade"))
            assert len(re.findall("_{5,}", wording)) == (kind == "numerical")
        attached(node.find("generalfeedback"))
        page, solution = Page(wording), shown(node.findtext("generalfeedback/text"))
        images, alt = attached(node.find("questiontext")), " ".join(page.images.values())
        found.append(Read(page.text, boxes, category, "", solution, images, alt))
    return found


def attached(element):
    files = {each.get("name"): base64.b64decode(each.text) for each in element.iter("file")}
    assert re.findall(r'@@PLUGINFILE@@/?([^"]*)', element.findtext("text")) == list(files)
    return files


def single(node, kind):
    if kind == "essay":
        assert node.findtext("graderinfo/text")
        return Box("text")
    rows = [
        (each, share(each.get("fraction")), shown(each.findtext("feedback/text")))
        for each in node.iterfind("answer")
    ]
    if kind == "numerical":
        box = numeric([(a.findtext("text"), a.findtext("tolerance"), *rest) for a, *rest in rows])
        assert node.findtext("unitgradingtype", "0") == "0", "a bare number would lose marks"
        box.unit = node.findtext("units/unit/unit_name", "")
        return box
    assert (kind, node.findtext("single")) == ("multichoice", "true")
    box = one_of([(shown(answer.findtext("text")), *rest) for answer, *rest in rows])
    box.shuffled = node.findtext("shuffleanswers") not in ("0", "false")
    return box


def gap(weight, kind, body):
    def unquoted(text):
        return shown(html.unescape(text).replace("\\}", "}").replace("\\#", "#"))

    rows = []
    for alternative in body.split("~"):
        pattern = r"(?:(=)|%(-?\d+)%)(.+?)(?:(?<![\\&])(?<!&amp;)#(.*))?"
        right, percent, answer, feedback = re.fullmatch(pattern, alternative, re.S).groups()
        rows.append((answer, 1 if right else int(percent) / 100, unquoted(feedback or "")))
    if kind == "NUMERICAL":
        box = numeric([(*a.partition(":")[::2], *rest) for a, *rest in rows])
    else:
        assert kind in ("MCV", "MCVS"), "a drop-down list typesets nothing"
        box = one_of([(unquoted(answer), *rest) for answer, *rest in rows])
    box.marks, box.shuffled = int(weight), kind == "MCVS"
    return box


def read_gift(path):
    script = """const [parser, file] = process.argv.slice(1);
      const text = require("fs").readFileSync(file, "utf8");
      console.log(JSON.stringify(require(parser).parse(text)))"""
    command = ["node", "-e", script, npm_file("gift-pegjs"), path]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr[-1500:]
    found, category = [], None
    for each in json.loads(done.stdout):
        if each["type"] == "Category":
            category = each["title"]
            continue
        if each["type"] == "Description":
            assert category.count("/") == 3, "it would be drawn from a pool"
            continue
        assert each["stem"]["format"] == "html"
        rows = [gift_row(choice) for choice in each.get("choices", ())]
        if each["type"] == "Numerical":
            box = numeric([(a["number"], a["range"], *rest) for a, *rest in rows])
        elif each["type"] == "MC":
            box = one_of([(shown(answer["text"]), *rest) for answer, *rest in rows])
        else:
            assert each["type"] == "Essay"
            box = Box("text")
        solution = shown(each["globalFeedback"]["text"])
        found.append(Read(shown(each["stem"]["text"]), [box], category, "", solution))
    return found


def gift_row(choice):
    percent = 100 * choice["isCorrect"] if choice["weight"] is None else choice["weight"]
    return choice["text"], share(percent), shown((choice["feedback"] or {}).get("text"))
