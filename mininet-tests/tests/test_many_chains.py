"""Compact routes, which chains take once there are many."""
from crafted import follow
from harness import Sfc
from lab.common import Json, wait_until
from lab.packets import probe
from lab.running import Lab
from watch import Watch

PORT = 5950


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
