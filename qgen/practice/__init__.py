"""The practice page: one HTML file that marks, hints and keeps progress with no network."""
