"""Load a template file, check it, and compile it once for one unit system."""
