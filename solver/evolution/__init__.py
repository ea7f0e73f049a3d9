"""The genetic frame of the thesis's chapter 3, which both algorithms run. It knows nothing of schedules."""
