"""Decorators that say which HTTP methods a view accepts, beside Django's own."""

from django.views.decorators.http import require_http_methods

page_with_form = require_http_methods(["GET", "HEAD", "POST"])
