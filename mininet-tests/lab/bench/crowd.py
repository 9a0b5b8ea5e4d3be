"""Very many small chains in one lab, and the same number of ONOS's point-to-point intents."""
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any, Callable

from lab.bench import intents
from lab.bench.workload import Workload
from lab.common import Json, wait_until
from lab.onos import ControllerError

FIRST_PORT = 30000
PATIENCE_S = 900
INTENT_CLIENTS = 4


class Crowd:
    """Chains of one firewall between random hosts, each on its own UDP port."""

    def __init__(self, bench: Workload, count: int) -> None:
        self.bench = bench
        layout = bench.lab.layout
        self._hosts = [layout.end_host(switch) for switch in layout.switches.values()]
        self._drawn = 0
        self.chains = [self.draw() for _ in range(count)]

    def draw(self) -> Json:
        source, destination = self.bench.random.sample(self._hosts, 2)
        self._drawn += 1
        return {"id": f"c{self._drawn}", "from": source, "to": destination, "functions": ["FW"], "mbps": 0.05,
                "match": f"proto=udp,dport={1024 + (FIRST_PORT + self._drawn) % 64000}"}

    def ask(self, method: str, path: str, body: Any = None) -> Any:
        return self.bench.lab.onos.rest(method, f"/onos/sovsfc/v1/{path}", body, PATIENCE_S)

    def load(self) -> tuple[list[float], int]:
        """The seconds until the first chain and each quarter of them is active, and how many are in the end."""
        with ThreadPoolExecutor(1) as pool:
            start = time.monotonic()
            answer = pool.submit(self.ask, "POST", "scenario", self.chains)
            marks_s = []
            for quarter in range(4):
                name = self.chains[quarter * len(self.chains) // 4]["id"]
                wait_until(lambda: answer.done() or self.state(name) in ("ACTIVE", "REJECTED"), f"{name} to be active",
                           PATIENCE_S, 1 if quarter else 0.1)
                marks_s.append(time.monotonic() - start)
            states = [chain["state"] for chain in answer.result()["chains"]]
            if "INSTALLING" in states:
                self.wait_at_rest()
            return [*marks_s, time.monotonic() - start], self.count("ACTIVE")

    def state(self, name: str) -> str:
        with suppress(ControllerError):
            return str(self.ask("GET", f"chains/{name}")["state"])
        return "not stored"

    def count(self, state: str) -> int:
        return int(self.ask("GET", "summary")["states"][state])

    def wait_at_rest(self) -> None:
        def at_rest() -> bool:
            with suppress(ControllerError):
                states = self.ask("GET", "summary")["states"]
                return not any(states[state] for state in ("INSTALLING", "SUSPENDED", "WITHDRAWING"))
            return False
        wait_until(at_rest, "the chains to come to rest", PATIENCE_S, 2)

    def remove(self) -> None:
        self.ask("DELETE", "chains?all=true")

    def load_intents(self) -> None:
        """ONOS takes intents one by one."""
        with ThreadPoolExecutor(INTENT_CLIENTS) as pool:
            list(pool.map(partial(intents.request, self.bench), self.chains))
        self.wait_intents()

    def wait_intents(self) -> None:
        def installed() -> int:
            return int(self.bench.lab.onos.rest("GET", "/onos/v1/intents/minisummary")["All"]["installed"])
        wait_until(lambda: installed() >= len(self.chains), "the intents to be installed", PATIENCE_S, 1)

    def rules(self) -> int:
        lab = self.bench.lab
        return sum(int(count) for node in lab.layout.switches
                   for count in re.findall(r"flow_count=(\d+)", lab.ofctl("dump-aggregate", node)))

    def heap_mb(self) -> float:
        """Of the fullest node."""
        return max(node.live_heap_mb() for node in self.bench.lab.controllers if node.pid)


def seconds(action: Callable[[], object]) -> float:
    start = time.monotonic()
    action()
    return time.monotonic() - start
