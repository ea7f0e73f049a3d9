"""The campus's timetable: one flat listing of a term's published classes, and all that is read from it."""
