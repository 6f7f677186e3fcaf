"""A class set: who is in the class, a paper each, and marking what they hand in."""
