"""The mechanics of columns: formulas, materials, end conditions and sections."""
