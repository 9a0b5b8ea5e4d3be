"""The audit finds what other apps' rules do to a chain, and the packets bear it out."""
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest

from harness import Sfc
from lab import faults
from lab.common import APP, Json, wait_until
from lab.packets import probe
from lab.running import Lab

FLOWS = "/onos/v1/flows"


class Audited:
    """The chain "c", all traffic from Paris by a firewall in Germany to Vienna."""

    def __init__(self, lab: Lab, sfc: Sfc) -> None:
        self.lab, self.sfc = lab, sfc
        chain = sfc.add("--tenant acme --process-in de --transit-in eu c h-paris h-vienna FW")
        self.path: list[str] = chain["embedding"]["path"]
        self.firewall = lab.layout.host(chain["embedding"]["vnfs"][0])

    def port(self, at: str, towards: str) -> int:
        """The port of a switch that leads to a neighbour or a host."""
        layout = self.lab.layout
        if towards in layout.hosts:
            return layout.host(towards).ports[0].number
        link = layout.between(at, towards)[0]
        return (link.a if link.a.switch.name == at else link.b).number

    def foreign(self, at: str, source: str, towards: str, *criteria: Json) -> None:
        """Has another app send what comes from one neighbour to another, until the test ends."""
        device = self.lab.layout.switch(at).device
        output = "IN_PORT" if towards == source else self.port(at, towards)
        rule = {"deviceId": device, "priority": 39000, "isPermanent": True,
                "selector": {"criteria": [{"type": "IN_PORT", "port": self.port(at, source)},
                                          {"type": "ETH_TYPE", "ethType": "0x800"}, *criteria]},
                "treatment": {"instructions": [{"type": "OUTPUT", "port": output}]}}
        added = self.lab.onos.rest("POST", f"{FLOWS}?appId=org.example.other", {"flows": [rule]})["flows"][0]
        self.sfc.undo.callback(self.withdraw, at, added["flowId"])

    def withdraw(self, at: str, flow: str) -> None:
        self.lab.onos.rest("DELETE", f"{FLOWS}/{self.lab.layout.switch(at).device}/{flow}")
        wait_until(lambda: all(entry["id"] != flow for entry in self.entries(at)), "the rule to go")

    def entries(self, at: str) -> Any:
        return self.lab.onos.rest("GET", f"{FLOWS}/{self.lab.layout.switch(at).device}")["flows"]

    def now(self) -> Json:
        return dict(next(chain for chain in self.sfc.rest("GET", "audit")["chains"] if chain["id"] == "c"))

    def wait(self, verdict: str) -> Json:
        """A rule counts once its switch has reported it, which takes up to one statistics poll."""
        return wait_until(lambda: found if (found := self.now())["verdict"] == verdict else None,
                          f"the audit to say {verdict}", every=0.3)

    def finding(self, kind: str) -> str:
        return wait_until(lambda: next((each["text"] for each in self.now()["findings"] if each["kind"] == kind), ""),
                          f"the audit to find {kind}", every=0.3)


@pytest.fixture
def audited(lab: Lab, sfc: Sfc) -> Audited:
    return Audited(lab, sfc)


def test_a_sound_chain_is_compliant_and_a_move_raises_no_alarm(lab: Lab, sfc: Sfc, audited: Audited) -> None:
    found, trace = audited.wait("COMPLIANT"), probe(lab, "h-paris", "h-vienna", 5000)
    assert (found["switches"], found["vnfs"], found["zones"]) == (trace.switches, trace.vnfs, trace.zones)

    verdicts = set()

    def moved() -> bool:
        verdicts.add((seen := audited.now())["verdict"])
        return bool(seen["verdict"] == "COMPLIANT" and seen["vnfs"] == ["fw-milan"])

    with ThreadPoolExecutor(1) as pool:
        update = pool.submit(sfc.rest, "PATCH", "chains/c", {"processIn": ["it"]})
        wait_until(moved, "the audit to see the chain in Milan", every=0.02)
    assert update.result()["state"] == "ACTIVE" and "VIOLATION" not in verdicts
    for form in ("csv", "html"):
        report = sfc.text(f"chains-audit --tenant acme --format {form}")
        assert "COMPLIANT" in report and audited.firewall.name in report and "fw-milan" in report


def test_the_background_audit_raises_a_diverted_chain(lab: Lab, sfc: Sfc, audited: Audited) -> None:
    sfc.configure(auditIntervalMs=500)
    audited.foreign("Paris", "h-paris", "Zurich")
    wait_until(lambda: any("chain c" in warning and "Zurich in ch" in warning
                           for warning in sfc.rest("GET", "zones")["warnings"]), "the background audit's warning")
    for node in lab.controllers:
        assert "AUDIT VIOLATION by chain c" in node.log.read_text(errors="replace")
    assert "VIOLATION" in sfc.text("chains-audit") and "ch" in audited.now()["zones"]
    assert "ch" in probe(lab, "h-paris", "h-vienna", 5000).zones


def test_a_rule_that_diverts_one_port_is_found(lab: Lab, audited: Audited) -> None:
    audited.foreign("Paris", "h-paris", "Zurich",
                    {"type": "IP_PROTO", "protocol": 17}, {"type": "UDP_DST", "udpPort": 5001})
    assert "proto=udp,dport=5001) reach switch Zurich" in audited.finding("ZONE")
    assert [("ch" in probe(lab, "h-paris", "h-vienna", port).zones) for port in (5000, 5001)] == [False, True]


def test_a_skipped_vnf_is_found(lab: Lab, audited: Audited) -> None:
    at = audited.path.index(audited.firewall.switch.name)
    audited.foreign(audited.path[at], audited.path[at - 1], audited.path[at + 1])
    assert "without having passed FW" in audited.finding("FUNCTION")
    trace = probe(lab, "h-paris", "h-vienna", 5000)
    assert trace.delivered == ["h-vienna"] and not trace.vnfs


def test_a_loop_is_found(audited: Audited) -> None:
    """No packet is sent: it would circle until the rules go, and take the switches' time."""
    first, second = audited.path[:2]
    audited.foreign(second, first, first)
    audited.foreign(first, second, second)
    assert "go round in a loop" in audited.finding("LOOP")


@pytest.mark.parametrize("until_it_is_back", [False, pytest.param(True, marks=pytest.mark.on_demand)])
def test_a_missing_rule_is_found(audited: Audited, until_it_is_back: bool) -> None:
    audited.wait("COMPLIANT")
    egress, = [entry["id"] for entry in audited.entries("Vienna") if entry["appId"] == APP and any(
        action.get("subtype") == "VLAN_POP" for action in entry["treatment"]["instructions"])]

    def missed() -> str:
        # The app puts the rule back by itself, and may do so before the audit has looked.
        audited.withdraw("Vienna", egress)
        return " ".join(each["text"] for each in audited.now()["findings"] if each["kind"] == "DROPPED")

    assert "are dropped at Vienna" in wait_until(missed, "the audit to miss the rule")
    if until_it_is_back:
        audited.wait("COMPLIANT")


def test_a_rule_that_diverts_icmp_errors_is_found(audited: Audited) -> None:
    audited.wait("COMPLIANT")
    audited.foreign("Vienna", "h-vienna", "Zurich",
                    {"type": "IP_PROTO", "protocol": 1}, {"type": "ICMPV4_TYPE", "icmpType": 3})
    assert audited.finding("ZONE").startswith("ICMP errors")


def test_what_a_router_forwards_is_not_its_own(sfc: Sfc, audited: Audited) -> None:
    audited.foreign("Paris", "h-paris", "Zurich", {"type": "IPV4_SRC", "ip": "172.16.0.0/12"})
    assert "src=172.16.0.0/12" in audited.finding("ZONE")
    assert "h-paris (its own addresses only)" in sfc.text("chain-update --from-scope addresses c")
    audited.wait("COMPLIANT")
    assert sfc.json("chains-export")["chains"][0]["fromScope"] == "addresses"


def test_fragments_that_a_neighbour_drops_are_noted(sfc: Sfc, audited: Audited) -> None:
    sfc.add("--process-in it --match proto=udp,dport=53 dns h-paris h-vienna FW")
    assert "may belong to dns" in audited.finding("FENCED")
    audited.wait("COMPLIANT")
    assert "c: Note: fragments" in sfc.text("chains-audit")


def test_rules_that_outlive_their_chain_are_leftovers(lab: Lab, sfc: Sfc) -> None:
    def leftovers() -> set[str]:
        return {each["switch"] for each in sfc.rest("GET", "audit")["leftovers"]}

    sfc.configure(auditIntervalMs=500)
    with faults.proxied(lab, "Vienna") as switch:
        sfc.add("--transit-in eu c h-paris h-vienna none")
        assert not leftovers()
        switch.lose_deletes()
        # It waits in vain, and says so, if the switch has failed before and is no longer taken at its word.
        assert (done := lab.onos.cli("chain-remove c")).returncode == 0 or "removal is stored" in done.stdout
        wait_until(lambda: leftovers() == {"Vienna"}, "the audit to list Vienna's leftovers", every=0.3)
        assert "Leftover: Vienna still has a rule" in sfc.text("chains-audit")
        wait_until(lambda: any("Vienna still has" in warning for warning in sfc.rest("GET", "zones")["warnings"]),
                   "the background audit's warning", every=0.3)
        switch.behave()
        wait_until(lambda: not leftovers(), "the leftovers to be removed", every=0.3)
