"""Django's settings. Operators change them through environment variables: see docs/operator/running.md."""

import os
from datetime import timedelta
from urllib.parse import urlsplit

from solver.home import data_directory
from vrpsite.ops.databases import database
from vrpsite.ops.secret_key import secret_key
from vrpsite.web.assets import ROOT, static_url

DATA_DIRECTORY = data_directory()
DATA_DIRECTORY.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = False
SECRET_KEY = secret_key(DATA_DIRECTORY)

# The address at which other people reach the site. Share links begin with it. It is empty while only this
# computer can reach the site, and then nobody signs in.
PUBLIC_URL = os.environ.get("ROUTEFRONT_PUBLIC_URL", "").strip().rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if _public_name := urlsplit(PUBLIC_URL).hostname:
    ALLOWED_HOSTS.append(f"[{_public_name}]" if ":" in _public_name else _public_name)
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if _public_name else []
if PUBLIC_URL.startswith("https://"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# The street map's tile server, and the credit shown on the map. With an empty URL, the map has no tiles.
TILE_URL = os.environ.get("ROUTEFRONT_TILE_URL", "https://tile.openstreetmap.org/{z}/{x}/{y}.png").strip()
TILE_ATTRIBUTION = os.environ.get("ROUTEFRONT_TILE_ATTRIBUTION", "").strip() or "© OpenStreetMap contributors"
# Tile servers want to know the site that asks. They must not learn the page, which may be a share link.
SECURE_REFERRER_POLICY = "strict-origin-when-cross-origin"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "axes",
    "vrpsite",
    "vrpsite.accounts",
    "vrpsite.comparisons",
    "vrpsite.experiments",
    "vrpsite.instances",
    "vrpsite.plans",
    "vrpsite.roads",
    "vrpsite.runs",
    "vrpsite.sharing",
    "vrpsite.tables",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "vrpsite.security.content_policy.ContentPolicy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "vrpsite.accounts.middleware.SignIn",
    "vrpsite.security.ownership.Ownership",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "vrpsite.web.error_pages.InputErrorRedirect",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "vrpsite.urls"
APPEND_SLASH = False
STATIC_URL = static_url()
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ROOT / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "django.template.context_processors.request",
                "vrpsite.accounts.origin.context",
            ],
            "builtins": ["django.templatetags.static", "vrpsite.web.filters"],
        },
    }
]
MESSAGE_STORAGE = "django.contrib.messages.storage.cookie.CookieStorage"
# Cookies ignore ports, so another Django site on localhost would share the default names.
CSRF_COOKIE_NAME = "routefront_csrf"
SESSION_COOKIE_NAME = "routefront_session"

LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{rule}Validator"}
    for rule in ("MinimumLength", "CommonPassword", "NumericPassword", "UserAttributeSimilarity")
]
# By name and address together, so that nobody can lock a colleague out from elsewhere.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_ENABLE_ADMIN = False
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"

DATABASES = {"default": database(DATA_DIRECTORY)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

DATA_UPLOAD_MAX_MEMORY_SIZE = None  # `vrpsite.security.upload_limit` has refused what is too large by then.
DATA_UPLOAD_MAX_NUMBER_FILES = 1000

USE_I18N = False
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "filters": {"outages": {"()": "vrpsite.ops.outages.OutageLogFilter"}},
    "handlers": {"terminal": {"class": "logging.StreamHandler", "filters": ["outages"]}},
    "root": {"handlers": ["terminal"], "level": "WARNING"},
    "loggers": {
        "vrpsite": {"level": "INFO"},
        # The visitor's page explains these refusals, and the path of a missing page may hold a share link.
        "django": {"handlers": [], "level": "ERROR"},
        "psycopg": {"level": "ERROR"},
        "axes": {"level": "ERROR"},
        "django.security": {"level": "CRITICAL"},
    },
}
