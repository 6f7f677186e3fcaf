"""The column calculator, on the same formulas as the templates."""
