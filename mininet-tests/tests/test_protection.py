"""Standby ways that the switches take by themselves, and what the audit says of groups."""
import pytest

import unclaimed
from harness import Sfc
from lab import faults
from lab.common import wait_until
from lab.controller import Controller
from lab.packets import Capture
from watch import Watch

PORT = 5700
# Through Frankfurt and Berlin. Round the first link there is only the long way, by Milan and back from Vienna.
CHAIN = f"--process-in de --transit-in eu --match proto=udp,dport={PORT} pay h-paris h-vienna FW,DPI"
PATH = ["Paris", "Frankfurt", "Berlin", "Vienna"]


@pytest.fixture(autouse=True)
def _shortcut_is_open(sfc: Sfc) -> None:
    unclaimed.hold_rules(sfc, "h-paris", "h-vienna")


def groups(sfc: Sfc) -> list[str]:
    return [f"{node}:{line}" for node in sfc.lab.layout.switches
            for line in sfc.lab.ofctl("dump-groups", node).splitlines() if "group_id" in line]


def test_switches_go_round_any_one_cut_alone_and_drop_at_a_second(sfc: Sfc, controller: Controller) -> None:
    both_ways = CHAIN.replace(f",dport={PORT}", "")
    assert sfc.add(f"--protect --symmetric {both_ways}")["embedding"]["path"] == PATH
    sfc.wait_verdict("pay", "COMPLIANT")
    with (Capture(sfc.lab) as capture,
          Watch(sfc, "h-paris", "h-vienna", PORT, ["FW", "DPI"], capture=capture) as requests,
          Watch(sfc, "h-vienna", "h-paris", PORT, ["DPI", "FW"], capture=capture) as replies):
        vnfs = requests.flowing().vnfs
        sfc.lab.freeze_controller()
        for a, b in zip(PATH, PATH[1:]):
            sfc.lab.set_link(a, b, up=False)
            there, back = requests.flowing(), replies.flowing()
            assert (there.vnfs, back.vnfs) == (vnfs, vnfs[::-1]) and there.switches != PATH
            if b != "Vienna":
                sfc.lab.set_link(a, b, up=True)
                wait_until(lambda: requests.flowing().switches == PATH, "packets to return to their path")
        second = there.switches[-2]
        sfc.lab.set_link(second, "Vienna", up=False)
        first = requests.stream.sent
        requests.stream.wait_sent(40)
        assert capture.settled(requests.stream.marker_of(first + 30)).switches == there.switches[:-1]
        sfc.lab.set_link(second, "Vienna", up=True)
        sfc.lab.thaw_controller()
        wait_until(lambda: (chain := sfc.chain("pay"))["state"] == "ACTIVE" and chain["embedding"]["path"] != PATH
                   and not chain["embedding"]["standby"]["uncovered"], "a new path with a standby of its own")
        requests.flowing()
        replies.flowing()
    sfc.wait_verdict("pay", "COMPLIANT")
    sfc.remove_all()
    wait_until(lambda: not groups(sfc), "the groups to go")


def test_what_cannot_be_protected_is_named(sfc: Sfc) -> None:
    chain = sfc.add("--protect far h-lisbon h-paris none", "REJECTED")
    assert chain["reason"] == "PROTECTION" and "Lisbon" in sfc.text("chain-explain far")
    sfc.remove_all()
    [uncovered] = sfc.add("--protect-if-possible far h-lisbon h-paris none")["embedding"]["standby"]["uncovered"]
    assert "Lisbon" in uncovered and uncovered in sfc.text("chains far")


def test_groups_that_are_changed_or_lost_are_put_right(sfc: Sfc) -> None:
    sfc.add(f"--protect {CHAIN}")
    before = sorted(groups(sfc))
    [own] = [line for line in before if line.startswith("Paris:")]
    [link] = sfc.lab.layout.between("Paris", "Zurich")
    out = next(end.number for end in (link.a, link.b) if end.switch.name == "Paris")
    kept = own.partition(":")[2].strip().rpartition(",bucket=")[0]
    sfc.lab.ofctl("mod-group", "Paris", f"{kept},bucket=watch_port:{out},actions=pop_vlan,output:{out}")
    assert sfc.rest("GET", "audit")["chains"][0]["verdict"] != "COMPLIANT" or sorted(groups(sfc)) == before
    wait_until(lambda: sorted(groups(sfc)) == before, "the group to be put right")
    sfc.lab.ofctl("del-groups", "Paris")
    wait_until(lambda: sorted(groups(sfc)) == before, "the group to be put back")
    sfc.wait_verdict("pay", "COMPLIANT")


def test_audit_follows_each_bucket_of_another_apps_group(sfc: Sfc) -> None:
    sfc.add(CHAIN)
    ports = {end.switch.name: near.number for link in sfc.lab.layout.links
             for near, end in ((link.a, link.b), (link.b, link.a)) if near.switch.name == "Paris"}
    device = sfc.lab.layout.switch("Paris").device
    sfc.undo.callback(sfc.lab.onos.rest, "DELETE", f"/onos/v1/groups/{device}/0x07")
    sfc.lab.onos.rest("POST", f"/onos/v1/groups/{device}", {
        "type": "ALL", "appCookie": "0x07", "groupId": 7, "buckets": [
            {"treatment": {"instructions": [{"type": "OUTPUT", "port": ports[to]}]}} for to in ("Lyon", "Zurich")]})
    wait_until(lambda: groups(sfc), "the other app's group")
    sfc.undo.callback(sfc.lab.onos.rest, "DELETE", "/onos/v1/flows/application/org.example.grouped")
    sfc.lab.onos.rest("POST", f"/onos/v1/flows/{device}?appId=org.example.grouped", {
        "priority": 35000, "isPermanent": True, "deviceId": device,
        "selector": {"criteria": [{"type": "ETH_TYPE", "ethType": "0x800"}]},
        "treatment": {"instructions": [{"type": "GROUP", "groupId": 7}]}})
    assert "Zurich" in str(sfc.wait_verdict("pay", "VIOLATION"))


@pytest.mark.on_demand
def test_with_bfd_the_switches_go_round_a_silent_link_alone(sfc: Sfc, controller: Controller) -> None:
    with faults.bfd(sfc.lab, "Berlin", "Vienna", 100):
        wait_until(sfc.lab.is_read, "the app to use the link")
        assert sfc.add(f"--protect {CHAIN}")["embedding"]["path"] == PATH
        with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW", "DPI"]) as packets:
            packets.stream.wait_flowing(400)
            sfc.lab.freeze_controller()
            sfc.lab.mute_link("Berlin", "Vienna")
            assert packets.flowing().switches[-2] != "Berlin"
            print(f"the gap was {packets.stream.longest_gap_ms():.0f} ms")
        sfc.lab.thaw_controller()
