"""The socket that the site listens on, and the names by which it is reached."""

import errno
import socket
from ipaddress import ip_address
from urllib.parse import urlsplit

import psutil
from django.conf import settings

from solver.errors import InputError


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use. If that is Routefront, open http://{_in_url(host)}:{port}/. "
                "Otherwise choose another port with --port."
            ) from None
        raise InputError(
            f'Cannot listen on "{host}", port {port}: {error}. '
            "Set --host to an address of this computer, and --port to a number above 1023."
        ) from None


def allow_host_names(listener: socket.socket, host: str) -> str:
    """Allow the host names that lead to this socket, and return the URL for this computer's browser.

    If other computers can reach the socket, this also sets `settings.PUBLIC_URL`, which turns accounts on.
    """
    bound, port = listener.getsockname()[:2]
    address = ip_address(bound)
    if settings.PUBLIC_URL and not _is_origin(settings.PUBLIC_URL):
        raise InputError(
            f'ROUTEFRONT_PUBLIC_URL is "{settings.PUBLIC_URL}". '
            "It should look like https://routes.example.org, with no path."
        )
    if address.is_unspecified:
        name = socket.gethostname()
        names = [*_own_addresses(listener.family), name, f"{name}.local"]
        own = "127.0.0.1" if address.version == 4 else "::1"
    else:
        names, own = [host, bound], bound
    settings.ALLOWED_HOSTS += [_in_url(name) for name in names]
    if not address.is_loopback:
        settings.PUBLIC_URL = settings.PUBLIC_URL or f"http://{_in_url(names[0])}:{port}"
    return f"http://{_in_url(own)}:{port}/"


def _own_addresses(family: socket.AddressFamily) -> list[str]:
    running = {name for name, status in psutil.net_if_stats().items() if status.isup}
    addresses = [
        ip_address(entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in running and entry.family == family
    ]
    return [str(address) for address in addresses if not (address.is_loopback or address.is_link_local)]


def _is_origin(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme in ("http", "https") and bool(parts.hostname) and not parts.path


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
