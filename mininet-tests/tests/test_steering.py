"""Packets follow their chains. The evidence is what was captured on the wire and what the switches hold."""
import json
import shlex
from pathlib import Path

import pytest

from applications import WebServer
from harness import EU, Sfc, launched
from lab import boot, netcfg, scenarios
from lab.common import wait_until
from lab.demo import differences
from lab.host_setup import BLOCKED_PORT, SIGNATURE
from lab.packets import Capture, Stream, probe
from lab.running import Lab

UDP = "--match proto=udp,dport=5000"


def test_unclaimed_traffic_takes_the_shortcut_so_a_leak_would_show(lab: Lab, sfc: Sfc) -> None:
    sfc.add(f"--transit-in eu {UDP} c h-paris h-vienna FW")
    trace = probe(lab, "h-paris", "h-vienna", 5001)
    assert "ch" in trace.zones and not trace.vnfs and trace.delivered == ["h-vienna"]


def test_sovereignty_keeps_packets_off_the_shortcut(lab: Lab, sfc: Sfc) -> None:
    free = sfc.add("--match proto=udp,dport=5001 free h-paris h-vienna FW,DPI")
    bound = sfc.add(f"--process-in de --transit-in eu {UDP} bound h-paris h-vienna FW,DPI")
    shortcut, detour = (probe(lab, "h-paris", "h-vienna", port) for port in (5001, 5000))
    assert shortcut.vnfs == ["fw-zurich", "dpi-zurich"] and shortcut.zones == ["fr", "ch", "at"]
    assert detour.switches == ["Paris", "Frankfurt", "Berlin", "Vienna"] and set(detour.zones) <= EU
    assert [(lab.layout.host(vnf).function, lab.layout.host(vnf).zones) for vnf in detour.vnfs] == [
        ("FW", ["de"]), ("DPI", ["de"])]
    assert not differences(lab, free, shortcut) and not differences(lab, bound, detour)
    assert differences(lab, bound, shortcut)


@pytest.mark.parametrize("request_, switches, vnfs", [
    pytest.param("--avoid ch c h-paris h-vienna DPI@it,FW@gb", None, ["dpi-milan", "fw-london"], id="order"),
    pytest.param("c h-lisbon h-madrid FW@pt", ["Lisbon", "Madrid"], ["fw-lisbon"], id="vnf-at-source"),
    pytest.param("c h-madrid h-paris FW@pt", ["Madrid", "Lisbon", "Madrid", "Paris"], ["fw-lisbon"], id="stub-switch"),
    pytest.param("c h-guest h-berlin FW,DPI", ["Berlin"], ["fw-berlin", "dpi-berlin"], id="one-switch"),
    pytest.param("c h-paris h-frankfurt DPI@de,FW@gb", ["Paris", "Frankfurt", "Amsterdam", "London", "Amsterdam",
                                                        "Frankfurt"], ["dpi-frankfurt", "fw-london"], id="back-again"),
    pytest.param("c h-milan h-zurich FW@ch,DPI@it", ["Milan", "Zurich", "Milan", "Zurich"], ["fw-zurich", "dpi-milan"],
                 id="link-twice-one-way"),
    pytest.param("--process-in it c h-lyon h-vienna FW,DPI,FW,FW", ["Lyon", "Milan", "Vienna"],
                 ["fw-milan", "dpi-milan", "fw-milan", "fw-milan"], id="vnf-visited-again"),
    pytest.param("--transit-in eu c h-paris h-vienna none", ["Paris", "Lyon", "Milan", "Vienna"], [],
                 id="no-functions")])
def test_shape(lab: Lab, sfc: Sfc, request_: str, switches: list[str] | None, vnfs: list[str]) -> None:
    chain = sfc.add(f"{UDP} {request_}")
    trace = probe(lab, chain["from"], chain["to"], 5000)
    assert trace.vnfs == vnfs and trace.switches == (switches or trace.switches)
    assert not differences(lab, chain, trace)


def test_firewall_blocks_and_dpi_drops(lab: Lab, sfc: Sfc, tmp_path: Path) -> None:
    sfc.add("--process-in it c h-lyon h-vienna FW,DPI")
    blocked = probe(lab, "h-lyon", "h-vienna", BLOCKED_PORT)
    assert blocked.vnfs == ["fw-milan"] and not blocked.delivered
    caught = probe(lab, "h-lyon", "h-vienna", 5000, payload=f"some {SIGNATURE} inside".encode())
    assert caught.vnfs == ["fw-milan", "dpi-milan"] and not caught.delivered
    server = WebServer(sfc, "h-vienna", 80, tmp_path)
    assert server.fetched_by("h-lyon")
    assert not server.fetched_by("h-lyon", seconds=2, query=SIGNATURE)


def test_rejected_chain_delivers_nothing(lab: Lab, sfc: Sfc) -> None:
    assert probe(lab, "h-paris", "h-vienna", 5000).delivered
    chain = sfc.add(f"--transit-in eu --max-latency 6ms {UDP} c h-paris h-vienna FW", "REJECTED")
    assert chain["reason"] == "LATENCY"
    with Capture(lab) as capture, Stream(lab, "h-paris", "h-vienna", 5000) as stream:
        stream.start().wait_sent(50)
        stream.stop()
        trace = capture.settled(stream.marker)
    assert trace.switches == ["Paris"] and not trace.controller and not trace.delivered and not stream.arrived


def test_rejected_fail_open_chain_leaves_its_traffic_to_the_network(lab: Lab, sfc: Sfc) -> None:
    sfc.add(f"--fail-open --transit-in eu --max-latency 6ms {UDP} c h-paris h-vienna FW", "REJECTED")
    trace = probe(lab, "h-paris", "h-vienna", 5000)
    assert trace.delivered == ["h-vienna"] and not trace.vnfs


def _lasting_rules(sfc: Sfc) -> set[tuple[str, str]]:
    """Without the forwarder's rules of low priority, which come and go with the traffic."""
    return {(node, flow) for node, flows in sfc.tables().items() for flow in flows if "priority=10," not in flow}


def test_removal_restores_the_tables_and_spares_other_chains(lab: Lab, sfc: Sfc) -> None:
    empty = _lasting_rules(sfc)
    stays = sfc.add(f"--process-in de {UDP} stays h-paris h-warsaw FW,DPI")
    before = _lasting_rules(sfc)
    sfc.add("--symmetric --process-in de goes h-paris h-warsaw FW,NAT,DPI")
    sfc.add("--max-latency 1ms refused h-paris h-vienna FW", "REJECTED")
    assert len(_lasting_rules(sfc)) > len(before) and before > empty
    sfc.text("chain-remove goes refused")
    assert _lasting_rules(sfc) == before
    assert not differences(lab, stays, probe(lab, "h-paris", "h-warsaw", 5000))
    sfc.text("chain-remove stays")
    assert _lasting_rules(sfc) == empty


def test_rules_stay_added_over_three_statistics_polls(lab: Lab, sfc: Sfc) -> None:
    """A rule that a switch reports differently from how it was written would be replaced, and grow young again."""
    sfc.add("--symmetric --match proto=tcp,dport=8000-8100 ranges h-paris h-madrid FW@pt,NAT@pt,RFW")
    sfc.add("--symmetric --match vlan=100 tagged h-london h-berlin FW2")
    sfc.add("--max-latency 1ms --match proto=sctp,sport=9 refused h-paris h-vienna FW", "REJECTED")

    def ours() -> dict[str, tuple[str, int]]:
        flows = lab.onos.rest("GET", "/onos/v1/flows/application/org.sovsfc.app")["flows"]
        return {flow["id"]: (flow["state"], flow["life"]) for flow in flows}
    wait_until(lambda: all(state == "ADDED" for state, _ in ours().values()), "ONOS to confirm the rules")
    ages = {key: life for key, (_, life) in ours().items()}

    def aged() -> bool:
        now = ours()
        assert now.keys() == ages.keys()
        assert all(state == "ADDED" and life >= ages[key] for key, (state, life) in now.items())
        ages.update({key: life for key, (_, life) in now.items()})
        return min(ages.values()) > 10
    assert len(ages) > 30
    wait_until(aged, "every rule to be older than two polling intervals", every=0.5)


def _probe_loaded(sfc: Sfc) -> int:
    """Follows a packet of each of the scenario's chains, admitted or not, and counts those that arrive."""
    arrived = 0
    for port, wanted in enumerate(netcfg.chains(sfc.lab.layout), netcfg.FIRST_CHAIN_PORT):
        trace = probe(sfc.lab, wanted["from"], wanted["to"], port)
        assert not differences(sfc.lab, sfc.chain(wanted["id"]), trace), wanted
        vnfs = [sfc.lab.layout.host(name) for name in trace.vnfs]
        if trace.delivered:
            assert [vnf.function for vnf in vnfs] == wanted["functions"]
            assert all(set(vnf.zones) & set(wanted.get("processIn", vnf.zones)) for vnf in vnfs)
            arrived += 1
    return arrived


def test_loaded_chains_each_follow_their_own_embedding(lab: Lab, sfc: Sfc) -> None:
    boot.load(lab)
    assert _probe_loaded(sfc) == 4


@pytest.mark.on_demand
def test_a_network_of_37_switches_admits_its_optimum_and_each_chain_carries_its_packets(tmp_path: Path) -> None:
    (scenario := tmp_path / "scenario.json").write_text(json.dumps(scenarios.drawn()))
    with launched("random37", f"lab up --load --port 0 {shlex.quote(str(scenario))}") as lab:
        assert _probe_loaded(Sfc(lab)) == 103
