"""Tools for people who write templates: a starter file, and the soundness sweep."""
