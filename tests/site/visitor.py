"""A client for a real server, with cookies and websockets but no browser."""

import json
import re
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

    def solve(self, data=None, seconds=600, **fields):
        return self.post(self.post("/", text=(data or vrplib(200)).decode()), seconds=seconds, **fields)

    def stop_everything(self):
        for path in re.findall(r'data-changing>\s*<td class="name"><a href="([^"]+)"', self.text("/")):
            self.post(f"{path}/stop")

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
