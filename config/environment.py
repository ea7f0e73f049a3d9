"""Reading the environment, for the settings."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path


def text(*names: str, default: str = "") -> str:
    """The first of the variables that is set and not blank."""
    return next((value for name in names if (value := os.environ.get(name, "").strip())), default)


def required(name: str, *, by: str) -> str:
    if not (value := text(name)):
        raise ImproperlyConfigured(f"{by} is set, so {name} must be too.")
    return value


def number(name: str, default: int) -> int:
    value = text(name, default=str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} is {value!r}. Set it to a whole number, such as {default}.")
    return int(value)


def flag(name: str) -> bool:
    return text(name).lower() in {"1", "true", "yes", "on"}


def choice(name: str, *choices: str) -> str:
    """The first is the default."""
    if (value := text(name, default=choices[0])) not in choices:
        raise ImproperlyConfigured(f"{name} is {value!r}. Set it to {' or '.join(choices)}.")
    return value


def site_address() -> SplitResult | None:
    if not (value := text("COURSEWRIGHT_URL")):
        return None
    address = urlsplit(value.rstrip("/"))
    if address.scheme not in {"http", "https"} or not address.hostname or address.path:
        raise ImproperlyConfigured(f"COURSEWRIGHT_URL is {value!r}. Write it like https://schedule.example.edu.")
    return address


def data_folder() -> Path:
    return Path(text("COURSEWRIGHT_DATA") or user_data_path("coursewright", appauthor=False)).expanduser().resolve()


def secret_key(folder: Path, *, for_campus: bool) -> str:
    """A campus's must pass the tests of Django's own deployment check."""
    key = text("SECRET_KEY", "DJANGO_SECRET_KEY")
    if for_campus and (len(key) < 50 or len(set(key)) < 5 or key.startswith("django-insecure-")):
        fault = (
            "SECRET_KEY is too easily guessed. It needs"
            if key
            else "COURSEWRIGHT_URL is set, so SECRET_KEY must be too:"
        )
        make = 'python -c "import secrets; print(secrets.token_hex(32))"'
        raise ImproperlyConfigured(f"{fault} 50 or more random characters. Make one with: {make}")
    return key or stored_secret_key(folder)


def stored_secret_key(folder: Path) -> str:
    """This installation's own key, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        descriptor, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(descriptor, "w") as file:
            file.write(secrets.token_urlsafe(50))
        try:
            with suppress(FileExistsError):  # a process that starts at the same moment must get the same key
                os.link(draft, path)
        except OSError:  # a file system without links
            Path(draft).replace(path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()
