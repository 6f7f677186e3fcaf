"""Practice in the terminal, and the history that decides what to practise next."""
