"""Reading a request's JSON."""

from typing import Any

from rest_framework.exceptions import ParseError, ValidationError
from rest_framework.parsers import JSONParser

from scheduler.domain.json_input import MOST_LEVELS, NOT_TEXT, is_shallow, is_text


class PlainJSONParser(JSONParser):
    def parse(self, *args: Any, **kwargs: Any) -> Any:
        too_deep = ParseError(f"The JSON is nested more than {MOST_LEVELS} levels deep. No operation needs that many.")
        try:
            data = super().parse(*args, **kwargs)
        except RecursionError:
            raise too_deep from None
        if not is_shallow(data):
            raise too_deep
        if not is_text(data):
            fields = (
                [name for name in data if is_text(name) and not is_text(data[name])] if isinstance(data, dict) else []
            )
            raise ValidationError({name: [NOT_TEXT] for name in fields or ["body"]})
        return data
