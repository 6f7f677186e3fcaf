"""Which student or version gets which variant."""
