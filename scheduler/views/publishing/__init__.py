"""The pages that take a schedule from draft to published."""
