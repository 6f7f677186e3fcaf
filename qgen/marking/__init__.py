"""A class's marks, with the review file, the feedback slips and the report."""
