"""The data that every package shares: a request, a question, text, a formula."""
