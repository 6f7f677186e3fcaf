"""Class lists, answer sheets and gradebooks."""
