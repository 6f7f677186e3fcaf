"""All that is known of each question, for other programs. One question a line."""

import json
from collections.abc import Iterator
from typing import BinaryIO

from qgen.export.format import Capabilities, ExportItem, Format, Heading
from qgen.records import question_json


def render(item: ExportItem) -> bytes:
    return json.dumps(question_json.question_json(item.question), ensure_ascii=False).encode()


def write(questions: Iterator[bytes], heading: Heading, file: BinaryIO) -> None:
    top = {"format": question_json.FORMAT, "seed": heading.seed, "title": heading.title}
    top |= {"instructions": heading.instructions, "questions": []}
    file.write(json.dumps(top, ensure_ascii=False).removesuffix("]}").encode())
    for index, question in enumerate(questions):
        file.write((b",\n" if index else b"\n") + question)
    file.write(b"\n]}\n")


FORMAT = Format("JSON", ".json", render, write, Capabilities(pairs=True))
