"""Where the built-in templates and banks are: inside the wheel, or beside a checkout's package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
BUILT_IN = _PACKAGE / "builtin" if (_PACKAGE / "builtin").is_dir() else _PACKAGE.parent
REVISIONS = _PACKAGE / "engine" / "revisions"  # earlier built-in templates, as N/ID.toml
CATALOGUE = BUILT_IN / "templates" / "misconceptions.toml"
