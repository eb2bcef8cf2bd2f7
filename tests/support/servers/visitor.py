"""A client for a real server, with cookies and websockets but no browser."""

import json
import re
import time
from http.cookiejar import CookieJar
from socket import create_connection
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

import httpx
from websockets.sync.client import connect

from tests.support.servers.server import PATIENCE_SECONDS
from tests.support.uploads import vrplib

PASSWORD = "four green vans"


class Visitor:
    def __init__(self, server, first_page="/"):
        self._url = server.url
        self._cookies = CookieJar()
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self._cookies))
        self.get(first_page).close()

    def get(self, path, **headers):
        return self._opener.open(Request(self._url + path, headers=headers), timeout=PATIENCE_SECONDS)

    def text(self, path):
        with self.get(path) as response:
            return response.read().decode()

    def post(self, path, **fields):
        """Sends a form, and gives the path of the page that it leads to."""
        with self.send(path, **fields) as response:
            return urlsplit(response.url).path

    def send(self, path, **fields):
        token = next(cookie.value for cookie in self._cookies if "csrf" in cookie.name)
        body = urlencode(fields | {"csrfmiddlewaretoken": token}, doseq=True).encode()
        return self._opener.open(self._url + path, body, timeout=PATIENCE_SECONDS)

    def upload(self, path, files, field="files"):
        token = next(cookie.value for cookie in self._cookies if "csrf" in cookie.name)
        parts = [(field, named) for named in files.items()]
        with httpx.Client(cookies=self._cookies, trust_env=False, timeout=PATIENCE_SECONDS) as client:
            response = client.post(self._url + path, data={"csrfmiddlewaretoken": token}, files=parts)
        return response.headers["Location"]

    @classmethod
    def invited(cls, server, invitation, name=""):
        visitor = cls(server, invitation)
        visitor.post(invitation, username=name, new_password1=PASSWORD, new_password2=PASSWORD)
        return visitor

    def invite(self, name):
        with self.send("/users", action="add", username=name) as response:
            return re.search(r"/welcome/[\w/-]+", response.read().decode())[0]

    def token(self):
        with self.send("/account", action="token") as response:
            return re.search(r"rf_\w+", response.read().decode())[0]

    def share(self, path):
        self.post(f"{path}/share")
        return re.search(r"/shared/\w+", self.text(path))[0]

    def solve(self, data=None, seconds=600, **fields):
        return self.post(self.post("/", text=(data or vrplib(200)).decode()), seconds=seconds, **fields)

    def stop_everything(self):
        for path in re.findall(r'data-changing>\s*<td class="name"><a href="([^"]+)"', self.text("/")):
            self.post(f"{path}/stop")

    def socket(self, path):
        cookies = {"Cookie": "; ".join(f"{cookie.name}={cookie.value}" for cookie in self._cookies)}
        address = f"{self._url.replace('http', 'ws')}{path}/live"
        # With a connection of our own, no version of websockets goes through a proxy.
        url = urlsplit(self._url)
        direct = create_connection((url.hostname, url.port))
        return connect(address, sock=direct, origin=self._url, additional_headers=cookies, max_size=None)

    def until(self, path, wanted):
        """The first state of a run that `wanted` accepts."""
        with self.socket(path) as socket:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while time.monotonic() < deadline:
                run = json.loads(socket.recv(PATIENCE_SECONDS)).get("run")
                if run and wanted(run):
                    return run
                assert not run or run["active"], run
        raise AssertionError("The run never got there.")
