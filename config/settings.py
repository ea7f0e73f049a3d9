"""Settings, all from the environment. docs/deployment.md lists the variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from config import environment as env

# A wheel carries the templates and static files inside this package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DATA_FOLDER = env.data_folder()
DEBUG = env.flag("COURSEWRIGHT_DEBUG")

# The address and its protection

_site = env.site_address()
SITE_URL = _site.geturl() if _site else ""
SECRET_KEY = env.secret_key(DATA_FOLDER, for_campus=bool(_site))
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *([_site.hostname] if _site else [])]
CSRF_TRUSTED_ORIGINS = [SITE_URL] if _site else []
if _site and _site.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'none'"],
        "script-src": ["'self'"],
        "style-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "connect-src": ["'self'"],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}

# The application

INSTALLED_APPS = [
    "scheduler",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "scheduler.views.health.answer_any_host",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.contrib.humanize.templatetags.humanize",
                "django.templatetags.static",
                "scheduler.templatetags.common",
                "scheduler.templatetags.records",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "scheduler.views.guards.page_context",
            ],
        },
    }
]
FORM_RENDERER = "scheduler.forms.rendering.Renderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True  # the files are few and need no build, so there is no collectstatic step

LANGUAGE_CODE = "en-us"
USE_I18N = False
TIME_ZONE = env.text("COURSEWRIGHT_TIME_ZONE", default="UTC")

# Storage

DATABASES: dict[str, Any]
if _database := env.text("DATABASE_URL"):
    try:
        DATABASES = {"default": dj_database_url.parse(_database, conn_max_age=60, conn_health_checks=True)}
    except ValueError:
        raise ImproperlyConfigured("DATABASE_URL is garbled. Write it like postgres://user:secret@host/name.") from None
else:
    DATA_FOLDER.mkdir(mode=0o700, parents=True, exist_ok=True)
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_FOLDER / "coursewright.sqlite3"}}
DATABASES["default"]["OPTIONS"] = (
    {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"}
    if DATABASES["default"]["ENGINE"].endswith("sqlite3")
    else {"connect_timeout": 5}
) | DATABASES["default"].get("OPTIONS", {})
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Runs: a Celery worker solves them if there is a broker, and the built-in runner if not. Times are in seconds.

BROKER_URL = env.text("CELERY_BROKER_URL", "BROKER_URL", "REDIS_URL")
BROKER_MASTER_NAME = env.text("CELERY_BROKER_MASTER_NAME")
RUNS_AT_ONCE = env.number("COURSEWRIGHT_RUNS_AT_ONCE", 2)
RUNS_A_DEPARTMENT = env.number("COURSEWRIGHT_RUNS_A_DEPARTMENT", 3)
RUN_MOST_SECONDS = env.number("COURSEWRIGHT_RUN_MOST_SECONDS", 600)
RUN_MOST_WORKERS = env.number("COURSEWRIGHT_RUN_MOST_WORKERS", 8)
WORKER_LOST_AFTER = env.number("COURSEWRIGHT_WORKER_LOST_AFTER", 30)
RUN_GIVEN_UP_AFTER = env.number("COURSEWRIGHT_RUN_GIVEN_UP_AFTER", 300)

# Signing in

LOGIN_URL = "sign_in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign_in"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "scheduler.views.accounts.signing_in.client_address"
AXES_WHITELIST_CALLABLE = "scheduler.views.accounts.campus_sign_in.is_campus_sign_in"
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
CSRF_FAILURE_VIEW = "scheduler.views.errors.expired_form"

if OIDC_RP_CLIENT_ID := env.text("OIDC_CLIENT_ID"):
    AUTHENTICATION_BACKENDS.append("scheduler.views.accounts.campus_sign_in.CampusBackend")
    OIDC_RP_CLIENT_SECRET = env.required("OIDC_CLIENT_SECRET", by="OIDC_CLIENT_ID")
    OIDC_OP_AUTHORIZATION_ENDPOINT = env.required("OIDC_AUTHORIZE_URL", by="OIDC_CLIENT_ID")
    OIDC_OP_TOKEN_ENDPOINT = env.required("OIDC_TOKEN_URL", by="OIDC_CLIENT_ID")
    OIDC_OP_USER_ENDPOINT = env.required("OIDC_USERINFO_URL", by="OIDC_CLIENT_ID")
    OIDC_OP_JWKS_ENDPOINT = env.required("OIDC_JWKS_URL", by="OIDC_CLIENT_ID")
OIDC_TOKEN_AUTH_METHOD = env.choice("OIDC_TOKEN_AUTH_METHOD", "client_secret_post", "client_secret_basic")
OIDC_RP_SIGN_ALGO = "RS256"
OIDC_CREATE_USER = False
OIDC_USE_PKCE = True
OIDC_TIMEOUT = 10

# The REST API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "scheduler.api.authentication.BearerToken",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["scheduler.api.parsing.PlainJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": [
        "django_filters.rest_framework.DjangoFilterBackend",
        "rest_framework.filters.SearchFilter",
    ],
    "DEFAULT_SCHEMA_CLASS": "scheduler.api.schema.Schema",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "scheduler.api.errors.answer_error",
    "COERCE_DECIMAL_TO_STRING": False,
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Coursewright",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_PERMISSIONS": ["rest_framework.permissions.IsAuthenticated"],
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {
        "Level": "scheduler.api.schema.LEVELS",
        "CampusRunState": "scheduler.models.CampusRun.State",
        "RunState": "scheduler.models.Run.State",
        "ScheduleState": "scheduler.models.Schedule.State",
    },
}

# Mail is optional: without a host, pages offer links to copy instead.

EMAIL_HOST = env.text("EMAIL_HOST")
EMAIL_PORT = env.number("EMAIL_PORT", 587)
EMAIL_HOST_USER = env.text("EMAIL_USER")
EMAIL_HOST_PASSWORD = env.text("EMAIL_PASSWORD")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = not EMAIL_USE_SSL and not env.flag("EMAIL_WITHOUT_TLS")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.text("EMAIL_FROM", default=f"coursewright@{_site.hostname if _site else 'localhost'}")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}, "django.request": {"level": "ERROR"}},
}
