"""A tile server on loopback that fails in the ways that real ones do."""

from http.server import BaseHTTPRequestHandler

from tests.support.servers.tiles import TileServer

FAULTS = ("403", "404", "no CORS header", "hangs up")


class FailingTiles(TileServer):
    """It gives `good` tiles, and then answers with its `fault` at zoom levels beyond `closest`."""

    def __init__(self):
        super().__init__((200, 230, 200))
        self.RequestHandlerClass = _Answers
        self.fail("403")

    def fail(self, fault, *, after=0, closest=-1):
        self.fault, self.good, self.closest = fault, after, closest
        self.asked.clear()


class _Answers(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        too_close = int(self.path.split("/")[1]) > self.server.closest
        fault = self.server.fault if too_close and len(self.server.asked) > self.server.good else ""
        if fault == "hangs up":
            return
        self.send_response(int(fault) if fault.isdecimal() else 200)
        self.send_header("Cache-Control", "no-store")
        if fault != "no CORS header":
            self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        self.wfile.write(self.server.tile)

    def log_message(self, *_):
        pass
