"""The XML of a Moodle backup: records whose fields are child elements."""

from html import escape

NULL = "$@NULL@$"
# Ids within the backup. Moodle gives everything a new one as it restores.
QUIZ = 1
CONTEXT = 3
MADE = 1_735_689_600  # in place of the time of day, so that the same seed gives the same bytes


def fields(**values: str | float) -> str:
    return "".join([f"<{name}>{_text(value)}</{name}>" for name, value in values.items()])


def _text(value: str | float) -> str:
    if not isinstance(value, str):
        return f"{value:.12g}"
    # A restore replaces what looks like $@NAME@$ by a link.
    return value if value == NULL else escape(value.replace("$@", "$\u2060@"), False)


def record(tag: str, number: int, inside: str = "", /, **values: str | float) -> str:
    return f'<{tag} id="{number}">{fields(**values)}{inside}</{tag}>\n'


def wrapped(tag: str, *inside: str) -> str:
    return f"<{tag}>{''.join(inside)}</{tag}>\n"
