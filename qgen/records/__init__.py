"""Questions as JSON, and the record of a printed set of papers."""
