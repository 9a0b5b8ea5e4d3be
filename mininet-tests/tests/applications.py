"""Real clients and servers for the tests to run over chains."""
import hashlib
import random
import sys
from pathlib import Path

from harness import Sfc


class WebServer:
    """Serves one file of a megabyte by HTTP, over IPv4 and IPv6."""

    def __init__(self, sfc: Sfc, host: str, port: int, folder: Path) -> None:
        content = random.Random(port).randbytes(1 << 20)
        (folder / "file").write_bytes(content)
        self.start = content[:32]
        self._sfc, self._url, self._digest = sfc, f"http://{host}:{port}/file", hashlib.sha256(content).hexdigest()
        sfc.serve(host, port, [sys.executable, "-m", "http.server", "--bind", "::", "-d", str(folder), str(port)])

    def fetched_by(self, client: str, ipv6: bool = False, seconds: int = 30, query: str = "") -> bool:
        """Whether curl on `client` gets the whole file, unharmed."""
        curl = f"curl -s -{6 if ipv6 else 4} --noproxy '*' --max-time {seconds} '{self._url}?{query}'"
        return self._digest in self._sfc.shell(client, f"{curl} | sha256sum")


def ping(sfc: Sfc, source: str, target: str, options: str = "") -> None:
    """Fails unless a reply comes. Its packets hold PING_MARKER."""
    sfc.shell(source, f"ping -c 1 -w 20 -p {PING_MARKER.hex()} {options} {target}")


PING_MARKER = b"sovsfc-ping-test"
