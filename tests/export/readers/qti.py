"""QTI packages: 1.2 by Canvas's rules, and 2.1 by running its response processing."""

import operator
import zipfile
from decimal import Decimal
from urllib.parse import unquote

from lxml import etree

from tests.export.readers.common import Box, Page, Read, Settings, one_of, shown


def unpacked(path):
    """The files, once the manifest is seen to list each of them, and the manifest."""
    with zipfile.ZipFile(path) as bundle:
        files = {name: bundle.read(name) for name in bundle.namelist()}
        assert len(files) == len(bundle.namelist())
    manifest = parsed(files["imsmanifest.xml"])
    assert {each.get("href") for each in manifest.iter("file")} == files.keys() - {
        "imsmanifest.xml"
    }
    return files, manifest


def parsed(data):
    root = etree.fromstring(data)
    for element in root.iter():
        element.tag = etree.QName(element).localname
    return root


def main_file(manifest, kind):
    (href,) = manifest.xpath(f"//resource[@type='{kind}']/@href")
    return href


def read_canvas(path):
    files, manifest = unpacked(path)
    quiz, found = parsed(files[main_file(manifest, "imsqti_xmlv1p2")]), []
    idents = quiz.xpath("//item/@ident | //section/@ident")
    assert len(set(idents)) == len(idents)
    for item in quiz.iter("item"):
        group = item.getparent()
        assert 0 < int(group.findtext(".//selection_number")) <= len(group.findall("item"))
        fields = {each[0].text: each[1].text for each in item.iter("qtimetadatafield")}
        feedback = {
            each.get("ident"): shown(each.findtext(".//mattext"))
            for each in item.iter("itemfeedback")
        }
        assert set(item.xpath(".//displayfeedback/@linkrefid")) == feedback.keys()
        box = CANVAS_KINDS[fields["question_type"]](item, feedback)
        box.marks = float(group.findtext(".//points_per_item"))
        assert box.marks == float(fields["points_possible"])
        page = Page(item.findtext("presentation/material/mattext"))
        names = [unquote(src).removeprefix("$IMS-CC-FILEBASE$/") for src in page.images]
        images, alt = {name: files[name] for name in names}, " ".join(page.images.values())
        name, solution = item.get("title"), feedback["general_fb"]
        found.append(Read(page.text, [box], group.get("ident"), name, solution, images, alt))
    return found


def canvas_number(item, feedback):
    """Any numeric condition is a right answer, whatever it scores; typing keeps four decimals."""
    answers, keys = [], []
    for condition in item.xpath(".//conditionvar[not(other)]"):
        low, high = (Decimal(condition.findtext(f".//{tag}")) for tag in ("vargte", "varlte"))
        if exact := condition.findtext("or/varequal"):  # only the upper end gives the margin
            keys.append(float(exact))
            low = 2 * Decimal(exact) - high
        answers.append((low, high))

    def grade(typed):
        return int(any(low <= Decimal(f"{typed:.4f}") <= high for low, high in answers))

    said = feedback.get("general_incorrect_fb", "")
    return Box("number", grade, feedback=lambda _: said, key=keys[0])


def canvas_settings(path):
    files, manifest = unpacked(path)
    quiz = parsed(files[main_file(manifest, "imsqti_xmlv1p2")]).find("assessment")
    name = f"{quiz.get('ident')}/assessment_meta.xml"
    assert manifest.xpath(f"//resource[file/@href='{name}']/@type")[0].endswith("-resource")
    meta = parsed(files[name])
    assert meta.findtext("time_limit") == quiz.findtext("qtimetadata//fieldentry")
    slots = [
        (group.get("title"), float(group.findtext(".//points_per_item")), "")
        for group in quiz.iterfind("section/section")
        for _ in range(int(group.findtext(".//selection_number")))
    ]
    assert float(meta.findtext("points_possible")) == sum(marks for _, marks, _ in slots)
    return Settings(
        int(meta.findtext("time_limit", "0")),
        shown(meta.findtext("description")),
        slots,
        once=meta.findtext("allowed_attempts") == "1",
        tells=meta.findtext("hide_results") != "always",
    )


def canvas_choice(item, feedback):
    right = item.xpath(".//respcondition[setvar > 0]//varequal/text()")
    return one_of(
        [
            (
                shown(label.findtext(".//mattext")),
                int(ident in right),
                feedback.get(f"{ident}_fb", ""),
            )
            for label in item.iter("response_label")
            for ident in [label.get("ident")]
        ]
    )


CANVAS_KINDS = {
    "numerical_question": canvas_number,
    "multiple_choice_question": canvas_choice,
    "essay_question": lambda *_: Box("text"),
}


def read_qti21(path):
    files, manifest = unpacked(path)
    found = []
    for ref in parsed(files[main_file(manifest, "imsqti_test_xmlv2p1")]).iter("assessmentItemRef"):
        section, item = ref.getparent(), parsed(files[ref.get("href")])
        assert 0 < int(section.find("selection").get("select")) < len(section)
        boxes = [
            interaction(item, each) for each in item.xpath("//itemBody//*[@responseIdentifier]")
        ]
        most = float(item.findtext("outcomeDeclaration[@identifier='MAXSCORE']//value"))
        if all(box.marks for box in boxes):
            assert abs(sum(box.marks for box in boxes) - most) < 1e-9
        for choices in item.xpath("//choiceInteraction"):
            choices.clear()
        page = Page(etree.tostring(item.find("itemBody"), encoding="unicode"))
        images, alt = {name: files[name] for name in page.images}, " ".join(page.images.values())
        name, solution = f"{section.get('title')} {item.get('title')}", respond(item, {})[1]
        found.append(Read(page.text, boxes, section.get("identifier"), name, solution, images, alt))
    return found


def qti21_settings(path):
    files, manifest = unpacked(path)
    assert manifest.findtext("metadata/schema") == "QTIv2.1 Package"
    test, slots = parsed(files[main_file(manifest, "imsqti_test_xmlv2p1")]), []
    for pool in test.xpath("//assessmentSection[selection]"):
        item = parsed(files[pool.find("assessmentItemRef").get("href")])
        marks = float(item.findtext("outcomeDeclaration[@identifier='MAXSCORE']//value"))
        slot = pool.get("title"), marks, pool.getparent().get("title")
        slots += [slot] * int(pool.find("selection").get("select"))
    control = test.find("testPart/itemSessionControl")
    assert control.get("maxAttempts") == "0", "the first answer would be final"
    return Settings(
        sum(map(int, test.xpath("timeLimits/@maxTime"))) / 60,
        inside(test.find(".//rubricBlock")),
        slots,
        once=test.find("testPart").get("submissionMode") == "simultaneous",
        tells="true" in (control.get("showFeedback"), control.get("showSolution")),
    )


def interaction(item, element):
    if element.tag == "extendedTextInteraction":
        return Box("text")
    name = element.get("responseIdentifier")
    key = item.findtext(f"responseDeclaration[@identifier='{name}']/correctResponse/value")
    choices = [each.get("identifier") for each in element]
    marks = respond(item, {name: key if choices else float(key)})[0]

    def outcome(answer):
        return respond(item, {name: choices[answer] if choices else answer})

    return Box(
        "choice" if choices else "number",
        lambda answer: outcome(answer)[0] / marks,
        [inside(each) for each in element],
        lambda answer: outcome(answer)[1],
        marks,
        None if choices else float(key),
        element.get("shuffle") == "true",
    )


def inside(element):
    return shown(etree.tostring(element, encoding="unicode", with_tail=False))


def respond(item, responses):
    """The score and the feedback that is shown."""
    state = dict(responses)
    run_rules(item.find("responseProcessing"), state)
    feedback = [e for e in item.iter("modalFeedback") if e.get("identifier") in state["FEEDBACK"]]
    return state["SCORE"], " ".join(map(inside, feedback))


def run_rules(rules, state):
    for rule in rules:
        if rule.tag == "setOutcomeValue":
            state[rule.get("identifier")] = evaluate(rule[0], state)
        else:
            assert rule.tag == "responseCondition"
            run_rules(next((each[1:] for each in rule if evaluate(each[0], state)), ()), state)


def evaluate(node, state):
    if node.tag == "variable":
        return state.get(node.get("identifier"))
    if node.tag == "baseValue":
        return float(node.text) if node.get("baseType") == "float" else node.text
    values = [evaluate(each, state) for each in node]
    if node.tag == "multiple":
        return [v for each in values if each for v in (each if isinstance(each, list) else [each])]
    if None in values:
        return None
    if node.tag in ("and", "sum"):
        return all(values) if node.tag == "and" else sum(values)
    return {"gte": operator.ge, "lte": operator.le, "match": operator.eq}[node.tag](*values)
