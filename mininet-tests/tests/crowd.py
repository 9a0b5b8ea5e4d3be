"""A stand-in for a controller with many chains, on a port of this machine. It serves the built page."""
import json
import threading
from collections import Counter
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Iterator, Optional
from urllib.parse import parse_qs, urlsplit

from lab.common import ROOT, Json

PAGE = ROOT / "web-ui/target/page"
SWITCHES = 37
LIMIT = 1000


def chain(number: int, state: str = "ACTIVE") -> Json:
    way = [(number + step) % SWITCHES for step in range(5)]
    nodes, links = [f"n{i}" for i in way], [f"l{i}" for i in way[:-1]]
    return {"id": f"c{number:05}", "tenant": f"tenant-{number % 10}", "from": f"h{way[0]}", "to": f"h{way[-1]}",
            "functions": ["FW"], "mbps": 0.05, "weight": 1, "match": f"proto=udp,dport={number}", "state": state,
            "notes": ["replies are not covered: the chain is one-way unless it is symmetric"],
            "embedding": {"hosts": [nodes[2]], "vnfs": [f"fw{way[2]}"], "segments": [nodes[:3], nodes[2:]],
                          "links": [links[:2], links[2:]], "path": nodes, "zones": ["de"], "latencyMs": 4}}


class Crowd:
    """`asked` lists the routes that were asked for, and `summary` has further fields for that answer."""

    def __init__(self, count: int) -> None:
        self.port = 0
        self.asked: list[str] = []
        self.summary: Json = {"verdicts": {"COMPLIANT": count}}
        self._term = 0
        self._log: list[tuple[str, Optional[Json]]] = []
        self.begin_term([chain(number) for number in range(count)])

    def begin_term(self, chains: list[Json]) -> None:
        self._term, self._log = self._term + 1, [(each["id"], each) for each in chains]

    def change(self, name: str, to: Optional[Json]) -> None:
        self._log.append((name, to))

    def answer(self, route: str, query: dict[str, list[str]]) -> tuple[int, Any]:
        self.asked.append(route)
        cursor, chains = f"{self._term}-{len(self._log)}", dict(self._log)
        if route == "changes":
            term, start = map(int, query.get("cursor", [f"{self._term}-0"])[0].split("-"))
            if term != self._term:
                return 410, {"error": "EXPIRED", "message": "the cursor is from another term"}
            end = min(start + LIMIT, len(self._log))
            part = dict(self._log[start:end])
            return 200, {"changed": [each for each in part.values() if each], "cursor": f"{term}-{end}",
                         "removed": [name for name, each in part.items() if not each], "more": end < len(self._log)}
        if route == "summary":
            states = Counter(each["state"] for each in chains.values() if each)
            return 200, {"states": states, "cursor": cursor, "revision": cursor} | self.summary
        found = chains.get(route.removeprefix("chains/")) or FIXED.get(route)
        return (200, found) if found else (404, {"error": "NOT_FOUND", "message": "no such route"})


FIXED: dict[str, Json] = {
    "session": {"user": "onos", "admin": True}, "vnfs": {"vnfs": [], "warnings": []},
    "forbidden": {"nodes": [], "links": [], "vnfs": []},
    "audit": {"time": "2025-01-01T00:00:00Z", "summary": {"UNKNOWN": 7}, "chains": [], "leftovers": []},
    "network": {"functions": {}, "groups": {}, "hosts": [], "warnings": [],
                "nodes": [{"id": f"n{i}", "name": f"n{i}", "zones": ["de"]} for i in range(SWITCHES)],
                "links": [{"id": f"l{i}", "a": f"n{i}", "b": f"n{(i + 1) % SWITCHES}", "mbps": 1000, "delayMs": 1,
                           "zones": [], "usedMbps": [100, 0]} for i in range(SWITCHES)]}}


@contextmanager
def serving(count: int) -> Iterator[Crowd]:
    crowd = Crowd(count)

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self) -> None:
            address = urlsplit(self.path)
            self.path = address.path.removeprefix("/onos/sovsfc")
            if not self.path.startswith("/v1/"):
                return super().do_GET()
            status, document = crowd.answer(self.path.removeprefix("/v1/"), parse_qs(address.query))
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.send_response(status)
            self.end_headers()
            self.wfile.write(json.dumps(document).encode())

        do_POST = do_GET

        def log_message(self, format: str, *arguments: Any) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), lambda *request: Handler(*request, directory=str(PAGE))) as server:
        crowd.port = server.server_port
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield crowd
        finally:
            server.shutdown()
