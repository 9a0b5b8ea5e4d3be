"""Chains against ONOS's point-to-point intents: installing one, and recovering from a cut link."""
import time
from contextlib import suppress
from typing import Callable, Optional

from lab.bench.report import report_ratio
from lab.bench.workload import PACKETS_PER_SECOND, Workload, port_of
from lab.common import Json, wait_until
from lab.layout import Link
from lab.onos import RestError
from lab.packets import probe

INTENT_APP = "org.onosproject.core"


def measure_installs(bench: Workload) -> None:
    chains_ms, intents_ms, made = [], [], []
    for _ in bench.times(150):
        made.append(chain := bench.small_chain())
        start = time.monotonic()
        if bench.rest("POST", "chains", chain)["state"] == "ACTIVE":
            chains_ms.append((time.monotonic() - start) * 1000)
            intents_ms.append(_add_intent(bench, chain))
            _remove_intent(bench, chain)
    bench.remove([chain["id"] for chain in made])
    warm = len(chains_ms) // 3
    report_ratio("request to active", chains_ms[warm:], intents_ms[warm:])


def request(bench: Workload, chain: Json) -> None:
    """Asks for an intent between the ports of a chain's hosts, for its UDP port."""
    ends = [bench.lab.layout.host(chain[end]).ports[0] for end in ("from", "to")]
    ingress, egress = ({"device": end.switch.device, "port": end.number} for end in ends)
    bench.lab.onos.rest("POST", "/onos/v1/intents", {
        "type": "PointToPointIntent", "appId": INTENT_APP, "key": hex(port_of(chain)),
        "ingressPoint": ingress, "egressPoint": egress, "selector": {"criteria": [
            {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 17},
            {"type": "UDP_DST", "udpPort": port_of(chain)}]}})


def _add_intent(bench: Workload, chain: Json) -> float:
    """Milliseconds until the start of the first poll that finds it installed, which favours the intent."""
    start = time.monotonic()
    request(bench, chain)

    def installed_at() -> Optional[float]:
        asked = time.monotonic()
        with suppress(RestError):
            return asked if bench.lab.onos.rest("GET", _intent_path(chain))["state"] == "INSTALLED" else None
        return None
    return (wait_until(installed_at, "an intent to be installed", every=0.003) - start) * 1000


def _remove_intent(bench: Workload, chain: Json) -> None:
    bench.lab.onos.rest("DELETE", _intent_path(chain))


def chain_recoveries(bench: Workload) -> tuple[list[tuple[Json, Link]], list[float]]:
    """Cuts links that both a chain and an intent between the same ports cross. No link is cut twice."""
    cuts: list[tuple[Json, Link]] = []
    gaps_ms = []
    for _ in bench.times(40):
        chain = bench.small_chain()
        _add_intent(bench, chain)
        direct = probe(bench.lab, chain["from"], chain["to"], port_of(chain)).links
        _remove_intent(bench, chain)
        bench.rest("POST", "chains", chain)
        common = [link for link in probe(bench.lab, chain["from"], chain["to"], port_of(chain)).links
                  if link in direct and bench.has_way_round(link) and all(link is not used for _, used in cuts)]
        if common:
            cuts.append((chain, common[0]))
            gaps_ms.append(gap_ms(bench, chain, common[0]))
            bench.wait_repaired()
        bench.remove([chain["id"]])
    return cuts, gaps_ms


def intent_recoveries(bench: Workload, admitted: list[Json], cuts: list[tuple[Json, Link]]) -> list[float]:
    """The same cuts, with an intent in place of each chain."""
    others = [chain for chain in admitted if chain["from"] != chain["to"]]
    for chain in others:
        _add_intent(bench, chain)
    gaps_ms = recoveries_among(bench, cuts)
    for chain in others:
        _remove_intent(bench, chain)
    return gaps_ms


def recoveries_among(bench: Workload, cuts: list[tuple[Json, Link]],
                     settle: Callable[[], None] = lambda: None) -> list[float]:
    """Those of the cuts that an intent crosses, among the intents that there are."""
    gaps_ms = []
    for chain, link in cuts:
        _add_intent(bench, chain)
        if link in probe(bench.lab, chain["from"], chain["to"], port_of(chain)).links:
            gaps_ms.append(gap_ms(bench, chain, link, settle))
        _remove_intent(bench, chain)
    return gaps_ms


def gap_ms(bench: Workload, chain: Json, link: Link, settle: Callable[[], None] = lambda: None) -> float:
    """The longest silence at the receiver around a cut. The link returns once `settle` has."""
    ends = link.a.switch.name, link.b.switch.name
    with bench.stream(chain) as stream:
        stream.start(PACKETS_PER_SECOND).wait_flowing(100)
        bench.lab.set_link(*ends, up=False)
        stream.wait_flowing(100, timeout=300)
        gap = stream.longest_gap_ms()
    settle()
    bench.lab.set_link(*ends, up=True)
    bench.lab.wait_discovered()
    return gap


def _intent_path(chain: Json) -> str:
    return f"/onos/v1/intents/{INTENT_APP}/{port_of(chain)}"
