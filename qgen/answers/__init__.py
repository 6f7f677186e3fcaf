"""One typed answer: read it, diagnose it, and carry it forward."""
