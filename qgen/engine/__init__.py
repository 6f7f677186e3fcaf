"""Draw questions from templates and banks."""
