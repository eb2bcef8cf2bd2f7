"""Django's settings. What an operator may change comes from the environment: see docs/site.md."""

import os
from urllib.parse import urlsplit

from solver.home import data_directory
from vrpsite.assets import ROOT, static_url
from vrpsite.secret import secret_key

DATA_DIRECTORY = data_directory()
DATA_DIRECTORY.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = False
SECRET_KEY = secret_key(DATA_DIRECTORY)

# Where colleagues reach the site, and so how share links begin. Empty while only this computer can.
PUBLIC_URL = os.environ.get("ROUTEFRONT_PUBLIC_URL", "").rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if _public_name := urlsplit(PUBLIC_URL).hostname:
    ALLOWED_HOSTS.append(f"[{_public_name}]" if ":" in _public_name else _public_name)

# Where browsers get the street map's pictures, and whom it credits. Without an address it has no background.
TILE_URL = os.environ.get("ROUTEFRONT_TILE_URL", "https://tile.openstreetmap.org/{z}/{x}/{y}.png").strip()
TILE_ATTRIBUTION = os.environ.get("ROUTEFRONT_TILE_ATTRIBUTION", "© OpenStreetMap contributors")
# Tile servers want to know the site that asks. They must not learn the page, which may be a share link.
SECURE_REFERRER_POLICY = "strict-origin-when-cross-origin"

INSTALLED_APPS = [
    "django.contrib.messages",
    "vrpsite",
    "vrpsite.instances",
    "vrpsite.plans",
    "vrpsite.roads",
    "vrpsite.runs",
    "vrpsite.sharing",
    "vrpsite.tables",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "vrpsite.content_policy.ContentPolicy",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "vrpsite.urls"
APPEND_SLASH = False
STATIC_URL = static_url()
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ROOT / "templates"],
        "OPTIONS": {
            "context_processors": ["django.contrib.messages.context_processors.messages"],
            "builtins": ["django.templatetags.static", "vrpsite.templatetags.pages"],
        },
    }
]
MESSAGE_STORAGE = "django.contrib.messages.storage.cookie.CookieStorage"
# Cookies ignore ports, so another Django site on localhost would share the default name.
CSRF_COOKIE_NAME = "routefront_csrf"

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIRECTORY / "routefront.sqlite3",
        "OPTIONS": {
            # A transaction that starts by reading cannot wait for the write lock later: it fails at once.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
        },
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

UPLOAD_LIMIT = 200 * 1000**2
DATA_UPLOAD_MAX_MEMORY_SIZE = UPLOAD_LIMIT
DATA_UPLOAD_MAX_NUMBER_FILES = 500

USE_I18N = False
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"terminal": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["terminal"], "level": "WARNING"},
    "loggers": {
        "vrpsite": {"level": "INFO"},
        # The visitor's page explains these refusals, and the path of a missing page may hold a share link.
        "django": {"handlers": [], "level": "ERROR"},
        "django.security": {"level": "CRITICAL"},
    },
}
