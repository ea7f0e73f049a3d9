"""The editor. Every action is a plain form; its script only swaps the page in place and adds dragging."""
