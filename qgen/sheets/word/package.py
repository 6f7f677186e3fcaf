"""The zip that a Word file is: its parts, how they refer to each other, and its fingerprint."""

import hashlib
import io
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path

from qgen.sheets.word.runs import escaped
from qgen.storage.zips import undated

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_RELATIONS}" '
    f'xmlns:m="{_SCHEMAS}/officeDocument/2006/math" xmlns:a="{_SCHEMAS}/drawingml/2006/main" '
    f'xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:pic="{_SCHEMAS}/drawingml/2006/picture"'
)
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"
_PACKAGE_TYPE = "application/vnd.openxmlformats-package.{}+xml"
_BY_SUFFIX = {
    "rels": _PACKAGE_TYPE.format("relationships"),
    "xml": "application/xml",
    "png": "image/png",
    "jpg": "image/jpeg",
}
_DOCUMENT, _PROPERTIES = "word/document.xml", "docProps/core.xml"


class WordPackage:
    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}
        self._types = {
            _DOCUMENT: _WORD_TYPE.format("document.main"),
            _PROPERTIES: _PACKAGE_TYPE.format("core-properties"),
        }
        self._relations: dict[str, tuple[str, str]] = {}  # by id: kind and target
        self.pictures_placed = 0

    def add_part(self, kind: str, root: str, content: str, number: int | str = "") -> str:
        """Gives the id by which the document refers to it."""
        name = f"{kind}{number}"
        self._files[f"word/{name}.xml"] = "".join(_part(root, [content])).encode()
        self._types[f"word/{name}.xml"] = _WORD_TYPE.format(kind)
        self._relations[name] = f"{_RELATIONS}/{kind}", f"{name}.xml"
        return name

    def add_picture(self, data: bytes, suffix: str) -> str:
        """Gives its id. One that is placed many times is stored once."""
        name = f"image{hashlib.sha256(data).hexdigest()[:16]}"
        self._files[f"word/media/{name}.{suffix}"] = data
        self._relations[name] = f"{_RELATIONS}/image", f"media/{name}.{suffix}"
        self.pictures_placed += 1
        return name

    def save(self, path: Path, title: str, body: Iterable[str]) -> None:
        top = {
            "document": (f"{_RELATIONS}/officeDocument", _DOCUMENT),
            "core": (
                f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties",
                _PROPERTIES,
            ),
        }
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(undated("[Content_Types].xml"), self._content_types())
            archive.writestr(undated("_rels/.rels"), _relationships(top))
            with io.TextIOWrapper(
                archive.open(undated(_DOCUMENT), "w"), "utf-8", newline=""
            ) as out:
                out.writelines(_part("document", ["<w:body>", *body, "</w:body>"]))
            relations = _relationships(self._relations)
            archive.writestr(undated("word/_rels/document.xml.rels"), relations)
            for name, data in self._files.items():
                archive.writestr(undated(name), data)
            archive.writestr(undated(_PROPERTIES), _properties(title, _fingerprint(archive)))

    def _content_types(self) -> str:
        entries = [f'<Default Extension="{e}" ContentType="{t}"/>' for e, t in _BY_SUFFIX.items()]
        entries += [
            f'<Override PartName="/{n}" ContentType="{t}"/>' for n, t in self._types.items()
        ]
        opening = f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        return f"{_DECLARATION}{opening}{''.join(entries)}</Types>"


def is_as_written(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return _fingerprint(archive).encode() in archive.read(_PROPERTIES)
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError, EOFError, ValueError):
        return False


def _fingerprint(archive: zipfile.ZipFile) -> str:
    """Of every part but the one that holds it."""
    parts = [
        (e.filename, e.CRC, e.file_size) for e in archive.filelist if e.filename != _PROPERTIES
    ]
    return f"qgen-{hashlib.sha256(repr(parts).encode()).hexdigest()[:16]}"


def _part(root: str, content: list[str]) -> list[str]:
    return [f"{_DECLARATION}<w:{root} {_NAMESPACES}>", *content, f"</w:{root}>"]


def _relationships(relations: dict[str, tuple[str, str]]) -> str:
    entries = "".join(
        f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>'
        for name, (kind, target) in relations.items()
    )
    opening = f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
    return f"{_DECLARATION}{opening}{entries}</Relationships>"


def _properties(title: str, fingerprint: str) -> str:
    return (
        f'{_DECLARATION}<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/" '
        f'xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties">'
        f"<dc:title>{escaped(title)}</dc:title><dc:identifier>{fingerprint}</dc:identifier>"
        "</cp:coreProperties>"
    )
