"""Reading a page's form and sending it back, as a browser would."""

from html.parser import HTMLParser

from django.contrib.messages import get_messages


class _Values(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select = {}, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and "selected" in attrs:
            self.values.setdefault(self.select, []).append(attrs["value"])
        elif tag == "input" and "name" in attrs:
            tickable = attrs["type"] in ("checkbox", "radio")
            if "checked" in attrs or not tickable:
                self.values.setdefault(attrs["name"], []).append(attrs.get("value", "on" if tickable else ""))


def form_values(response):
    parser = _Values()
    parser.feed(response.text)
    return parser.values


def send(client, page, **changes):
    """Post a page's form with some changes. ``None`` unticks a box. ``page`` is an address or an earlier response."""
    page = client.get(page) if isinstance(page, str) else page
    values = {name: value for name, value in (form_values(page) | changes).items() if value is not None}
    return client.post(page.wsgi_request.get_full_path(), values)


def said(response):
    return " ".join(map(str, get_messages(response.wsgi_request)))
