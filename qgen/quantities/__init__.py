"""Units, amounts and rounding: one reading of a unit for author, student and calculator."""
