"""Reading and writing files: encodings, TOML, spreadsheets, zips."""
