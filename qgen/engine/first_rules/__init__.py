"""How the first release made options and faulty workings, for its codes. Never edit it."""
