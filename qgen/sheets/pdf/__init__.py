"""Turn HTML pages into PDF."""
