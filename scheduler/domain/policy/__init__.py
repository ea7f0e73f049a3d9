"""The campus's rules: reading them, putting them in departments' problems, and measuring schedules by them."""
