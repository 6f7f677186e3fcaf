"""What a code must always bring back. It uses only the public API, so any release can run it."""

import hashlib
import json

import qgen


def facts(question):
    data = qgen.to_json(question)
    keys = []
    for part in data["parts"]:
        options = part.get("options", ())
        key = [float(f"{part['answer']['value']:.8g}")] if "answer" in part else []
        right = ["ABCDEFGHIJ"[n] for n, option in enumerate(options) if option["correct"]]
        keys.append([part["marks"], *key, *right, *part.get("order", ())])
    # The text holds the givens, any table or faulty working, and the options in their order.
    return [question.code, hashlib.sha256(data["text"].encode()).hexdigest()[:12], keys]


def read(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]
