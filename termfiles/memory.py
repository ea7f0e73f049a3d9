"""How often a process that reads terms should look for garbage."""

# Reading a large term makes some 100,000 objects that all stay alive. At Python's own threshold, looking through them
# for garbage again and again takes a good part of the time.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
