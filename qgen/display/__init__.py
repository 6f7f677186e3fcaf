"""Showing things to people: plain text, terminals, HTML layouts."""
