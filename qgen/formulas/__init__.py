"""Formulas: read through an allow-list, checked for dimensions, evaluated and printed."""
