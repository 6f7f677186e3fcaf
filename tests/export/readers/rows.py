"""The formats that are rows of cells, as their platforms' help pages describe them."""

import csv
import json
import re

from openpyxl import load_workbook

from tests.export.readers.common import Box, Read, first_match, one_of, shown, squeezed


def no_formulas(cells):
    for cell in cells:
        assert not re.match(r"\s*[=+@]|\s*-(?![\d.]+$)|[\t\r]", cell), f"a formula: {cell}"
    return cells


def csv_rows(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf"), "Excel and Brightspace need the mark"
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [no_formulas(row) for row in csv.reader(file)]


def read_blackboard(path):
    lines, found = path.read_text(encoding="ascii").splitlines(), []
    assert len(lines) <= 250
    for line in lines:
        kind, wording, *rest = no_formulas(line.split("\t"))
        assert '"' not in [cell[:1] for cell in rest]
        if kind == "NUM":
            key, margin = map(float, rest)
            box = first_match([(key - margin, key + margin, 1, "")], key)
        elif kind == "MC":
            pairs = zip(rest[::2], rest[1::2], strict=True)
            box = one_of([(shown(t), ("incorrect", "correct").index(v), "") for t, v in pairs])
        else:
            assert (kind, len(rest)) == ("ESS", 1)
            box = Box("text")
        box.feedback = None
        found.append(Read(shown(wording), [box]))
    return found


def read_brightspace(path):
    def cell(text="", flag="", *_):
        return shown(text) if flag == "HTML" else squeezed(text)

    blocks, found = [], []
    for row in csv_rows(path):
        assert len(row) == 5, "D2L's sample has five columns"
        if row[0] == "NewQuestion":
            blocks.append([])
        blocks[-1].append(row)
    for block in blocks:
        rows = {row[0]: cell(*row[1:]) for row in block}
        options = [(cell(*r[2:]), int(r[1]) / 100, cell(*r[4:])) for r in block if r[0] == "Option"]
        assert rows["NewQuestion"] == ("MC" if options else "WR")
        box = one_of(options) if options else Box("text")
        box.marks = float(rows["Points"])
        group = rows["Title"].partition(", variant")[0]
        found.append(Read(rows["QuestionText"], [box], group, rows["Title"], rows["Feedback"]))
    return found


def read_kahoot(path):
    sheet, found = load_workbook(path).active, []
    assert not [cell for row in sheet for cell in row if cell.data_type == "f"]
    assert sheet["B8"].value.startswith("Question") and sheet["H8"].value.startswith("Correct")
    for _, wording, *answers, seconds, right in sheet.iter_rows(min_row=9, values_only=True):
        answers = [each for each in answers if each is not None]
        assert len(wording) <= 95 and 2 <= len(answers) <= 4 and max(map(len, answers)) <= 60
        assert seconds in (5, 10, 20, 30, 60, 90, 120, 240)
        box = one_of([(text, int(n == right), "") for n, text in enumerate(answers, 1)])
        box.feedback = None
        found.append(Read(wording, [box]))
    return found


def read_csv(path):
    header, *rows = [[cell.removeprefix("'") for cell in row] for row in csv_rows(path)]
    found = {}
    for row in (dict(zip(header, each, strict=True)) for each in rows):
        box = Box(row["kind"])
        if row["kind"] == "number":
            box = first_match(
                [(float(row["low"]), float(row["high"]), 1, "")], float(row["answer"])
            )
            assert box.grade(float(row["answer"])) == 1
        elif row["kind"] == "choice":
            options = re.findall(r"^  ([A-J])\. (.*)", row["prompt"], re.M)
            wrong = -float(row["penalty"]) / float(row["marks"])
            box = one_of(
                [(squeezed(t), 1 if a == row["answer"][0] else wrong, "") for a, t in options]
            )
        box.feedback, box.marks = None, float(row["marks"])
        empty = Read(squeezed(row["question"]), [], solution=squeezed(row["solution"]))
        read = found.setdefault(row["code"], empty)
        read.text += " " + squeezed(row["prompt"])
        read.boxes.append(box)
    return list(found.values())


def read_json(path):
    def box(part):
        made = Box(part["kind"])
        if part["kind"] == "number":
            key = part["answer"]["value"]
            slack = abs(key) * part["tolerance"]
            unsafe = min(slack, abs(key) * 0.01)
            below, above = (
                unsafe if part.get("bound") == b else slack for b in ("least", "greatest")
            )
            made = first_match([(key - below, key + above, 1, "")], key)
            made.feedback = None
        elif part["kind"] == "choice":
            wrong = -part["penalty"] / part["marks"]
            made = one_of(
                [
                    (
                        squeezed(each["text"]),
                        1 if each["correct"] else wrong,
                        squeezed(each["feedback"]),
                    )
                    for each in part["options"]
                ]
            )
        made.marks = part["marks"]
        return made

    return [
        Read(
            squeezed(each["text"]),
            [box(part) for part in each["parts"]],
            solution=squeezed(" ".join(each["solution"])),
        )
        for each in json.loads(path.read_text(encoding="utf-8"))["questions"]
    ]
