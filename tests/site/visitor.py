"""A client for a real server, with cookies and websockets but no browser."""

import json
import time
from http.cookiejar import CookieJar
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from websockets.sync.client import connect

from tests.site.samples import vrplib
from tests.site.server import PATIENCE_SECONDS


class Visitor:
    def __init__(self, server):
        self._url = server.url
        self._cookies = CookieJar()
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self._cookies))
        self.get("/").close()

    def get(self, path, **headers):
        return self._opener.open(Request(self._url + path, headers=headers), timeout=PATIENCE_SECONDS)

    def text(self, path):
        with self.get(path) as response:
            return response.read().decode()

    def post(self, path, **fields):
        """Sends a form, and gives the path of the page that it leads to."""
        token = next(cookie.value for cookie in self._cookies if "csrf" in cookie.name)
        body = urlencode(fields | {"csrfmiddlewaretoken": token}).encode()
        with self._opener.open(self._url + path, body, timeout=PATIENCE_SECONDS) as response:
            return urlsplit(response.url).path

    def solve(self, stops=200, seconds=600):
        return self.post(self.post("/", text=vrplib(stops).decode()), seconds=seconds)

    def socket(self, path):
        return connect(f"{self._url.replace('http', 'ws')}{path}/live", origin=self._url, proxy=None)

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
