"""The chains that the benchmarks request in a lab."""
import random
from typing import Any, Sequence, Union

from lab import netcfg
from lab.common import Json, wait_until
from lab.layout import Link, Switch
from lab.packets import Stream
from lab.running import Lab

PROBE_PORT = 20000
PACKETS_PER_SECOND = 1000


class Workload:
    def __init__(self, lab: Lab, scale: float) -> None:
        self.lab = lab
        self._scale = scale
        self.random = random.Random(1)
        self.chains = {chain["id"]: chain for chain in netcfg.chains(lab.layout)}
        self._next_port = PROBE_PORT

    def times(self, usual: int) -> range:
        return range(max(2, round(usual * self._scale)))

    def rest(self, method: str, path: str, body: Any = None) -> Any:
        return self.lab.onos.rest(method, f"/onos/sovsfc/v1/{path}", body)

    def ids(self, state: str) -> list[str]:
        return [chain["id"] for chain in self.rest("GET", f"chains?state={state}")["chains"]]

    def remove(self, ids: Sequence[str]) -> None:
        if ids:
            self.rest("DELETE", "chains?" + "&".join(f"id={name}" for name in ids))

    def load(self) -> list[Json]:
        self.rest("POST", "scenario", list(self.chains.values()))
        wait_until(lambda: not self.ids("INSTALLING"), "the chains to be installed", every=0.5)
        self.remove(self.ids("REJECTED"))
        return [self.chains[name] for name in self.ids("ACTIVE")]

    def small_chain(self) -> Json:
        """Between the ends and through the functions of one of the scenario's, but free and slight enough to fit."""
        model = self.random.choice([chain for chain in self.chains.values() if chain["from"] != chain["to"]])
        self._next_port += 1
        peer = self.lab.layout.host(model["to"])
        # An intent does not resolve addresses for its hosts.
        self.lab.exec(model["from"], f"ip neighbour replace {peer.ip} lladdr {peer.mac} dev eth0")
        return {key: model[key] for key in ("from", "to", "functions")} | {
            "id": f"bench-{self._next_port}", "mbps": 0.01, "match": f"proto=udp,dport={self._next_port}"}

    def stream(self, chain: Json) -> Stream:
        return Stream(self.lab, chain["from"], chain["to"], port_of(chain))

    def has_way_round(self, lost: Union[Link, Switch]) -> bool:
        """Whether the other switches stay connected without it. If not, there may be no repair to time."""
        layout = self.lab.layout
        rest = {switch for switch in layout.switches.values() if switch is not lost}
        pairs = [{link.a.switch, link.b.switch} & rest for link in layout.links if link is not lost]
        reached = {next(iter(rest))}
        while more := {switch for pair in pairs if pair & reached for switch in pair} - reached:
            reached |= more
        return reached == rest

    def wait_repaired(self) -> None:
        wait_until(lambda: not self.ids("SUSPENDED") + self.ids("INSTALLING"), "all chains to return", 120, 0.3)


def port_of(chain: Json) -> int:
    return int(chain["match"].rpartition("=")[2])
