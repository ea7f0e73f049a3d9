"""The `coursewright` command and the demo terms."""
