"""Many chains: their compact routes, and what they ask of ONOS."""
import pytest

from crafted import follow
from harness import Sfc
from lab.common import Json, wait_until
from lab.onos import RestError
from lab.packets import probe
from lab.running import Lab
from watch import Watch

PORT = 5950
PROVIDER = "org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider"


def request(name: str, port: int) -> Json:
    return {"id": name, "from": "h-paris", "to": "h-vienna", "functions": ["FW"], "mbps": 0.05, "transitIn": ["eu"],
            "match": f"proto=udp,dport={port}"}


def test_chains_that_share_a_way_keep_their_own_gates_and_counts(lab: Lab, sfc: Sfc) -> None:
    sfc.configure(compactAbove=0)
    sfc.rest("POST", "scenario", [request(name, PORT + i) for i, name in enumerate(["busy", "idle", "gone"])])
    traces = [probe(lab, "h-paris", "h-vienna", port) for port in (PORT, PORT + 2, PORT + 3)]
    assert [len(trace.vnfs) for trace in traces] == [1, 1, 0]
    assert [seen.tag for seen in traces[0].sightings] == [seen.tag for seen in traces[1].sightings]
    assert follow(lab, "h-paris", "h-vienna", port=PORT, tags=[0]).switches == ["Paris"]
    assert any("compact" in note for note in sfc.chain("busy")["notes"])
    with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW"]) as packets:
        way = packets.flowing()
        sfc.text("chain-remove gone")
        wait_until(lambda: sfc.chain("busy")["traffic"]["egress"]["packets"], "the counters", every=0.5)
        assert sfc.chain("idle")["traffic"]["egress"]["packets"] == 0 and not packets.lost()
        lab.set_link(*way.switches[:2], up=False)
        packets.wait_clear_of(way.switches[1])
    sfc.wait_verdict("idle", "COMPLIANT")


def test_a_large_load_runs_and_slows_the_polls_of_onos_while_it_lasts(lab: Lab, sfc: Sfc) -> None:
    def wait_polls(seconds: int) -> None:
        wait_until(lambda: int(lab.onos.rest("GET", "/onos/v1/configuration")[PROVIDER]["flowPollFrequency"])
                   == seconds, f"polls every {seconds} s", every=0.5)
    chains = [request(f"c{i}", 10_000 + i) | {"mbps": 0.001} for i in range(3000)]
    lab.onos.rest("POST", "/onos/sovsfc/v1/scenario", chains, 300)
    wait_until(lambda: sfc.rest("GET", "summary")["states"]["ACTIVE"] == len(chains), "all to be active", every=0.5)
    assert [len(probe(lab, "h-paris", "h-vienna", port).vnfs) for port in (10_000, 12_999, 13_000)] == [1, 1, 0]
    wait_polls(301)
    with pytest.raises(RestError, match="heap has no room for 40,000 chains"):
        sfc.rest("POST", "scenario", [request(f"more{i}", 20_000 + i) for i in range(40_000)])
    assert sum(sfc.rest("GET", "summary")["states"].values()) == len(chains)
    first, *_, last = sfc.text("chain-remove --all").strip().splitlines()
    assert first.startswith("Removing: ") and last == "Removed 3000 chains."
    wait_polls(5)
