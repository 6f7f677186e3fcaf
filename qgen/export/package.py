"""A zip of texts and pictures, and the manifest that makes it an IMS content package."""

import shutil
import tempfile
import zipfile
from collections.abc import Iterable
from typing import IO, BinaryIO

from qgen.export.pictures import Attachment
from qgen.storage.zips import undated

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


class Package(zipfile.ZipFile):
    def __init__(self, file: BinaryIO) -> None:
        super().__init__(file, "w")
        self.pictures: dict[str, str] = {}  # the entry that holds each

    def entry(self, name: str) -> IO[bytes]:
        return self.open(undated(name), "w")

    def add(self, name: str, texts: Iterable[str]) -> None:
        with self.entry(name) as entry:
            for text in texts:
                entry.write(text.encode())

    def add_last(self, name: str, texts: Iterable[str]) -> None:
        """For texts that add other entries as they are made: a zip takes one at a time."""
        with tempfile.TemporaryFile() as spool:
            spool.writelines(text.encode() for text in texts)
            spool.seek(0)
            with self.entry(name) as entry:
                shutil.copyfileobj(spool, entry)

    def add_picture(self, picture: Attachment, name: str) -> None:
        if picture.name not in self.pictures:
            self.pictures[picture.name] = name
            with self.entry(name) as entry:
                entry.write(picture.data)


def manifest(
    identifier: str, namespace: str, resources: Iterable[str], top: str = "<organizations/>"
) -> Iterable[str]:
    yield f'{DECLARATION}<manifest xmlns="{namespace}" identifier="{identifier}">\n'
    yield f"{top}\n<resources>\n"
    yield from resources
    yield "</resources>\n</manifest>\n"


def schema(name: str, version: str) -> str:
    """Importers tell a package's standard from this."""
    return f"<metadata><schema>{name}</schema><schemaversion>{version}</schemaversion></metadata>\n"


def resource(identifier: str, kind: str, files: list[str], needs: Iterable[str] = ()) -> str:
    listed = "".join([f'<file href="{name}"/>' for name in files])
    listed += "".join([f'<dependency identifierref="{each}"/>' for each in needs])
    top = f'<resource identifier="{identifier}" type="{kind}" href="{files[0]}">'
    return f"{top}{listed}</resource>\n"
