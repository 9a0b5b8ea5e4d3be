"""The benchmarks that need switches. docs/benchmarks-lab.md gives the method and the figures."""
import argparse
import json
import math
import random
import re
import statistics
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, Optional, Sequence

from lab import boot, faults, netcfg
from lab.common import ROOT, Json, LabError, wait_until
from lab.controller import FORWARDER, ControllerError, RestError
from lab.layout import Link
from lab.packets import Capture, Stream, probe
from lab.running import Lab

COST266 = ROOT.parent / "shared/instances/cost266-1.json"
INTENT_APP = "org.onosproject.core"
PROBE_PORT = 20000
PACKETS_PER_SECOND = 1000
TWO_POLLS_S = 10


def percentile(samples: Sequence[float], share: float) -> float:
    """By nearest rank."""
    return sorted(samples)[math.ceil(share * len(samples)) - 1]


def report(what: str, samples: Sequence[float], unit: str = "ms", remark: str = "") -> None:
    figures = (f"median {statistics.median(samples):7.1f}  p99 {percentile(samples, 0.99):7.1f}  "
               f"most {max(samples):7.1f} {unit}") if samples else "did not occur"
    print(f"{what:<44}{len(samples):4} samples  {figures}  {remark}".rstrip(), flush=True)


def report_p99(what: str, samples_ms: Sequence[float], target_ms: float) -> None:
    met = bool(samples_ms) and percentile(samples_ms, 0.99) < target_ms
    report(what, samples_ms, remark=f"target p99 under {target_ms} ms: {'met' if met else 'MISSED'}")


def report_ratio(what: str, chains_ms: Sequence[float], intents_ms: Sequence[float]) -> None:
    ratio = statistics.median(chains_ms) / statistics.median(intents_ms)
    report(f"{what}, intent", intents_ms)
    report(f"{what}, chain", chains_ms,
           remark=f"{ratio:.2f} times the intent's median; target 1.5: {'met' if ratio <= 1.5 else 'MISSED'}")


class Bench:
    def __init__(self, lab: Lab, scale: float) -> None:
        self._lab = lab
        self._scale = scale
        self._random = random.Random(1)
        self._chains = {chain["id"]: chain for chain in netcfg.chains(lab.layout)}
        self._next_port = PROBE_PORT

    def run(self) -> None:
        self._lab.onos.set_active(FORWARDER, False)
        admitted = self._load()
        print(f"{len(self._lab.layout.switches)} switches, {len(admitted)} of {len(self._chains)} chains up")
        self._installs()
        cuts, chains_ms = self._chain_recoveries()
        self._decisions()
        self._rest("DELETE", "chains?all=true")
        report_ratio("link down to traffic restored", chains_ms, self._intent_recoveries(admitted, cuts))
        self._lab.onos.set_active(FORWARDER, True)
        self._load()
        self._windows()
        self._restart()

    def _times(self, usual: int) -> range:
        return range(max(2, round(usual * self._scale)))

    def _rest(self, method: str, path: str, body: Any = None) -> Any:
        return self._lab.onos.rest(method, f"/onos/sovsfc/v1/{path}", body)

    def _ids(self, state: str) -> list[str]:
        return [chain["id"] for chain in self._rest("GET", f"chains?state={state}")["chains"]]

    def _remove(self, ids: Sequence[str]) -> None:
        if ids:
            self._rest("DELETE", "chains?" + "&".join(f"id={name}" for name in ids))

    def _load(self) -> list[Json]:
        self._rest("POST", "scenario", list(self._chains.values()))
        wait_until(lambda: not self._ids("INSTALLING"), "the chains to be installed", every=0.5)
        self._remove(self._ids("REJECTED"))
        return [self._chains[name] for name in self._ids("ACTIVE")]

    def _small_chain(self) -> Json:
        """Between the ends and through the functions of one of the scenario's, but free and slight enough to fit."""
        model = self._random.choice([chain for chain in self._chains.values() if chain["from"] != chain["to"]])
        self._next_port += 1
        peer = self._lab.layout.host(model["to"])
        # An intent does not resolve addresses for its hosts.
        self._lab.exec(model["from"], f"ip neighbour replace {peer.ip} lladdr {peer.mac} dev eth0")
        return {key: model[key] for key in ("from", "to", "functions")} | {
            "id": f"bench-{self._next_port}", "mbps": 0.01, "match": f"proto=udp,dport={self._next_port}"}

    def _stream(self, chain: Json) -> Stream:
        return Stream(self._lab, chain["from"], chain["to"], _port(chain))

    def _decisions(self) -> None:
        """Churn on the full network. A dry run is timed, so that rejected requests leave no retries behind."""
        took_ms: dict[str, list[float]] = {"fits": [], "moves": [], "rejected": []}
        population = []
        for _ in self._times(80):
            active = self._ids("ACTIVE")
            population.append(len(active))
            leaving = self._random.sample(active, min(4, len(active)))
            outside = sorted(self._chains.keys() - set(active))
            arriving = leaving + self._random.sample(outside, min(4, len(outside)))
            self._remove(leaving)
            for name in self._random.sample(arriving, len(arriving)):
                answer = self._rest("POST", "chains?dryRun=true", self._chains[name])
                kind = "rejected" if answer["state"] == "REJECTED" else "moves" if answer.get("moved") else "fits"
                took_ms[kind].append(answer["decisionMs"])
                if kind != "rejected":
                    self._rest("POST", "chains", self._chains[name])
        report_p99("decision for a request that fits", took_ms["fits"], 10)
        report_p99("decision that needs moves", took_ms["moves"], 300)
        report("decision to reject", took_ms["rejected"], remark=f"with {min(population)} to {max(population)} up")

    def _installs(self) -> None:
        chains_ms, intents_ms, made = [], [], []
        for _ in self._times(150):
            made.append(chain := self._small_chain())
            start = time.monotonic()
            if self._rest("POST", "chains", chain)["state"] == "ACTIVE":
                chains_ms.append((time.monotonic() - start) * 1000)
                intents_ms.append(self._add_intent(chain))
                self._remove_intent(chain)
        self._remove([chain["id"] for chain in made])
        warm = len(chains_ms) // 3
        report_ratio("request to active", chains_ms[warm:], intents_ms[warm:])

    def _add_intent(self, chain: Json) -> float:
        """Milliseconds until the start of the first poll that finds it installed, which favours the intent."""
        ends = [self._lab.layout.host(chain[end]).ports[0] for end in ("from", "to")]
        ingress, egress = ({"device": end.switch.device, "port": end.number} for end in ends)
        start = time.monotonic()
        self._lab.onos.rest("POST", "/onos/v1/intents", {
            "type": "PointToPointIntent", "appId": INTENT_APP, "key": hex(_port(chain)),
            "ingressPoint": ingress, "egressPoint": egress, "selector": {"criteria": [
                {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 17},
                {"type": "UDP_DST", "udpPort": _port(chain)}]}})

        def installed_at() -> Optional[float]:
            asked = time.monotonic()
            with suppress(RestError):
                return asked if self._lab.onos.rest("GET", _intent_path(chain))["state"] == "INSTALLED" else None
            return None
        return (wait_until(installed_at, "an intent to be installed", every=0.003) - start) * 1000

    def _remove_intent(self, chain: Json) -> None:
        self._lab.onos.rest("DELETE", _intent_path(chain))

    def _chain_recoveries(self) -> tuple[list[tuple[Json, Link]], list[float]]:
        """Cuts links that both a chain and an intent between the same ports cross. No link is cut twice."""
        cuts: list[tuple[Json, Link]] = []
        gaps_ms = []
        for _ in self._times(40):
            chain = self._small_chain()
            self._add_intent(chain)
            direct = probe(self._lab, chain["from"], chain["to"], _port(chain)).links
            self._remove_intent(chain)
            self._rest("POST", "chains", chain)
            common = [link for link in probe(self._lab, chain["from"], chain["to"], _port(chain)).links
                      if link in direct and all(link is not used for _, used in cuts)]
            if common:
                cuts.append((chain, common[0]))
                gaps_ms.append(self._gap_ms(chain, common[0]))
                self._wait_repaired()
            self._remove([chain["id"]])
        return cuts, gaps_ms

    def _intent_recoveries(self, admitted: list[Json], cuts: list[tuple[Json, Link]]) -> list[float]:
        """The same cuts, with an intent in place of each chain."""
        others = [chain for chain in admitted if chain["from"] != chain["to"]]
        for chain in others:
            self._add_intent(chain)
        gaps_ms = []
        for chain, link in cuts:
            self._add_intent(chain)
            if link in probe(self._lab, chain["from"], chain["to"], _port(chain)).links:
                gaps_ms.append(self._gap_ms(chain, link))
            self._remove_intent(chain)
        for chain in others:
            self._remove_intent(chain)
        return gaps_ms

    def _gap_ms(self, chain: Json, link: Link) -> float:
        """The longest silence at the receiver around a cut."""
        ends = link.a.switch.name, link.b.switch.name
        with self._stream(chain) as stream:
            stream.start(PACKETS_PER_SECOND).wait_flowing(100)
            self._lab.set_link(*ends, up=False)
            stream.wait_flowing(100)
            arrivals = sorted(stream.arrived.copy().values())
        self._lab.set_link(*ends, up=True)
        self._lab.wait_discovered()
        return max(later - earlier for earlier, later in zip(arrivals, arrivals[1:])) * 1000

    def _windows(self) -> None:
        """The two ways in which a packet can be where it should not."""
        zones = sorted({zone for switch in self._lab.layout.switches.values() for zone in switch.zones})
        rezoned_ms, returns = [], []
        for _ in self._times(10):
            self._wait_repaired()
            chain: Json = self._small_chain() | {"transitIn": zones}
            path = self._rest("POST", "chains", chain)["embedding"]["path"]
            if between := [node for node in path if node not in (path[0], path[-1])]:
                rezoned_ms.append(self._rezoning_ms(chain, between[0]))
            returns.append(self._blank_switch(chain, path[0]))
            self._remove([chain["id"]])
        report("re-zoning to the last packet in that switch", rezoned_ms)
        report("packets punted by a blank ingress switch", [punted for punted, _ in returns], "packets")
        report("blank switch powered on to traffic restored", [took_ms for _, took_ms in returns])

    def _rezoning_ms(self, chain: Json, node: str) -> float:
        switch = self._lab.layout.switch(node)
        usual = netcfg.network(self._lab.layout)["devices"][switch.device]["annotations"]
        path = f"/onos/v1/network/configuration/devices/{switch.device}/annotations"
        with Capture(self._lab) as capture, self._stream(chain) as stream:
            stream.start(PACKETS_PER_SECOND).wait_flowing(100)
            start = time.monotonic()
            self._lab.onos.rest("POST", path, {"entries": usual["entries"] | {"zone": "elsewhere"}})
            wait_until(lambda: node not in capture.trace(stream.marker_of(stream.wait_flowing())).switches,
                       f"the chain to leave {node}")
            passed = _numbers(stream, [seen.frame for seen in capture.sightings(stream.marker)
                                       if seen.port and seen.port.switch is switch])
        self._lab.onos.rest("POST", path, usual)
        return (max(stream.arrived.get(number, start) for number in passed) - start) * 1000

    def _blank_switch(self, chain: Json, node: str) -> tuple[int, float]:
        """The packets that reach the controller as a switch returns, and the time until they arrive again."""
        with Capture(self._lab) as capture, self._stream(chain) as stream:
            stream.start(PACKETS_PER_SECOND).wait_flowing()
            with faults.powered_off(self._lab, node):
                wait_until(lambda: chain["id"] in self._ids("SUSPENDED"), "the chain to be suspended")
                start = time.monotonic()
            stream.wait_flowing()
            punted = _numbers(stream, [seen.frame for seen in capture.sightings(stream.marker) if not seen.port])
            return len(punted), (min(at for at in stream.arrived.copy().values() if at > start) - start) * 1000

    def _restart(self) -> None:
        self._wait_repaired()
        self._rest("POST", "chains", chain := self._small_chain())
        before = self._rest("GET", "chains?state=ACTIVE")["chains"]
        controller = self._lab.controllers[0]

        def all_active() -> bool:
            with suppress(ControllerError):
                return len(self._ids("ACTIVE")) >= len(before)
            return False
        with self._stream(chain) as stream:
            stream.start(PACKETS_PER_SECOND).wait_flowing()
            start = time.monotonic()
            controller.kill()
            controller.start()
            wait_until(all_active, "the chains to be active again", 300, 0.5)
            self._rest("POST", "chains?dryRun=true", self._small_chain())
            took_s = time.monotonic() - start
            # ONOS deletes the rules that it does not know when it first polls a switch.
            stream.wait_sent(TWO_POLLS_S * PACKETS_PER_SECOND)
            after = {each["id"]: each.get("embedding") for each in self._rest("GET", "chains")["chains"]}
            moved = sum(after[each["id"]] != each["embedding"] for each in before)
            print(f"kill -9 to deciding again: {took_s:.1f} s; {len(stream.lost())} of {stream.sent} packets lost, "
                  f"{moved} of {len(before)} chains moved")

    def _wait_repaired(self) -> None:
        wait_until(lambda: not self._ids("SUSPENDED") + self._ids("INSTALLING"), "all chains to return", 120, 0.3)


def _port(chain: Json) -> int:
    return int(chain["match"].rpartition("=")[2])


def _intent_path(chain: Json) -> str:
    return f"/onos/v1/intents/{INTENT_APP}/{_port(chain)}"


def _numbers(stream: Stream, frames: list[bytes]) -> set[int]:
    return {int(number) for frame in frames for number in re.findall(stream.marker + rb":(\d+);", frame)}


def main() -> None:
    parser = argparse.ArgumentParser(prog="sovsfc bench lab", description="Measures the app on real switches.")
    parser.add_argument("scenario", nargs="?", type=Path, default=COST266, help="default: %(default)s")
    parser.add_argument("--scale", type=float, default=1, help="takes this many times the usual samples")
    arguments = parser.parse_args()
    try:
        scenario = json.loads(arguments.scenario.read_text())
        with boot.started(scenario, boot.Options(name="bench", port=0)) as lab:
            Bench(lab, arguments.scale).run()
    except (LabError, ControllerError) as error:
        sys.exit(f"sovsfc: {error}")


if __name__ == "__main__":
    main()
