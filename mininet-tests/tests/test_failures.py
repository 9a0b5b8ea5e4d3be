"""Links, switches and VNFs fail or change under a stream of packets, and the guarantees hold for each packet."""
from typing import Callable, ContextManager

import pytest

import unclaimed
from harness import EU, Sfc
from lab import faults
from lab.common import wait_until
from lab.running import Lab
from watch import Watch, chain_rules

PORT = 5400
# Paris has two ways to Vienna inside the EU, by Milan and by Berlin. The shortest way of all is through Zurich.
CHAIN = f"--transit-in eu --match proto=udp,dport={PORT} pay h-paris h-vienna FW,DPI"


@pytest.fixture(autouse=True)
def _shortcut_is_open(sfc: Sfc) -> None:
    unclaimed.hold_rules(sfc, "h-paris", "h-vienna")


def watch(sfc: Sfc, per_second: float = 200, may_punt: bool = False, zones: set[str] = EU) -> Watch:
    return Watch(sfc, "h-paris", "h-vienna", PORT, ["FW", "DPI"], zones, per_second, may_punt)


def set_bandwidth(lab: Lab, a: str, b: str, mbps: int) -> None:
    link = lab.layout.between(a, b)[0]
    lab.onos.rest("POST", "/onos/v1/network/configuration", {"links": {f"{link.a}-{link.b}": {
        "basic": {"bandwidth": mbps, "latency": round(link.spec["delayMs"] * 1e6)}}}})


def test_watch_notices_a_forbidden_zone_a_punt_and_a_skipped_function(sfc: Sfc) -> None:
    with pytest.raises(AssertionError, match="reached the controller"):
        with Watch(sfc, "h-warsaw", "h-lisbon", PORT, [], EU | {"ch", "gb"}) as packets:
            packets.flowing()
    sfc.add(f"--process-in ch --match proto=udp,dport={PORT} pay h-paris h-vienna FW")
    with pytest.raises(AssertionError, match="reached {'ch'}"), watch(sfc) as packets:
        packets.flowing()
    with pytest.raises(AssertionError, match=r"passed \['FW'\]"), watch(sfc, zones=EU | {"ch"}) as packets:
        packets.flowing()


def test_chain_survives_one_cut_link_is_suspended_by_two_and_returns(sfc: Sfc) -> None:
    sfc.add(CHAIN)
    with watch(sfc) as packets:
        first = packets.flowing().switches[-2]
        sfc.lab.set_link(first, "Vienna", up=False)
        second = packets.flowing().switches[-2]
        assert second != first
        for last_hop in {"Milan", "Berlin", "Warsaw"} - {first}:
            sfc.lab.set_link(last_hop, "Vienna", up=False)
        assert sfc.wait_state("pay", "SUSPENDED")["detail"]
        packets.wait_dropped()
        sfc.lab.set_link(first, "Vienna", up=True)
        assert packets.flowing().switches[-2] == first
        sfc.wait_state("pay", "ACTIVE")


def test_chain_leaves_a_switch_that_goes_down(sfc: Sfc) -> None:
    sfc.add(CHAIN)
    with watch(sfc) as packets:
        with faults.powered_off(sfc.lab, victim := packets.flowing().switches[-2]):
            packets.wait_clear_of(victim)
            assert victim not in sfc.wait_state("pay", "ACTIVE")["embedding"]["path"]


def test_chain_is_suspended_while_a_switch_that_it_needs_is_down(sfc: Sfc) -> None:
    sfc.add(f"--process-in it {CHAIN}")
    with watch(sfc) as packets:
        packets.flowing()
        with faults.powered_off(sfc.lab, "Milan"):
            sfc.wait_state("pay", "SUSPENDED")
            packets.wait_dropped()
        assert packets.flowing().vnfs == ["fw-milan", "dpi-milan"]


def test_chain_moves_off_a_vnf_whose_port_goes_down_and_waits_when_none_is_left(sfc: Sfc) -> None:
    sfc.add(f"--process-in de {CHAIN}")
    with watch(sfc) as packets:
        first = sfc.lab.layout.host(packets.flowing().vnfs[0])
        sfc.lab.set_link(first.name, first.switch.name, up=False)
        second = sfc.lab.layout.host(packets.wait_clear_of(first.name).vnfs[0])
        sfc.lab.set_link(second.name, second.switch.name, up=False)
        sfc.wait_state("pay", "SUSPENDED")
        packets.wait_dropped()
        sfc.lab.set_link(first.name, first.switch.name, up=True)
        assert packets.flowing().vnfs[0] == first.name


def test_flapping_link_does_not_drag_its_chain_along(sfc: Sfc) -> None:
    flaps = 12
    sfc.add("--max-latency 7.3ms --process-in it " + CHAIN)
    link = sfc.lab.layout.between("Milan", "Vienna")[0]

    def link_known() -> bool:
        found = sfc.lab.onos.rest("GET", f"/onos/v1/links?device={link.a.switch.device}&port={link.a.number}")
        return [each["state"] for each in found["links"]] == ["ACTIVE"] * 2
    with watch(sfc) as packets:
        for _ in range(flaps):
            sfc.lab.set_link("Milan", "Vienna", up=False)
            wait_until(lambda: not link_known(), "ONOS to lose the link")
            sfc.lab.set_link("Milan", "Vienna", up=True)
            wait_until(link_known, "ONOS to find the link")
        packets.flowing()
    assert sum(change["state"] == "SUSPENDED" for change in sfc.chain("pay")["history"]) <= flaps / 3


def test_chain_leaves_a_rezoned_switch(sfc: Sfc) -> None:
    sfc.add(CHAIN)
    with watch(sfc) as packets:
        sfc.annotate(victim := packets.flowing().switches[-2], {"zone": "ch"})
        packets.wait_clear_of(victim)
        sfc.annotate("Vienna", {"zone": "ch"})
        sfc.wait_state("pay", "SUSPENDED")
        packets.wait_dropped()


def test_chain_leaves_a_rezoned_vnf(sfc: Sfc) -> None:
    sfc.add(f"--process-in de {CHAIN}")
    with watch(sfc) as packets:
        sfc.annotate(victim := packets.flowing().vnfs[1], {"zone": "fr"})
        assert packets.wait_clear_of(victim).vnfs[1] in {"dpi-berlin", "dpi-frankfurt"}


def test_lowered_link_capacity_moves_the_chain(sfc: Sfc) -> None:
    sfc.add(f"--mbps 100 {CHAIN}")
    with watch(sfc) as packets:
        last_hop = packets.flowing().switches[-2]
        set_bandwidth(sfc.lab, last_hop, "Vienna", 99)
        wait_until(lambda: packets.flowing().switches[-2] != last_hop, "packets to leave the narrowed link")


def test_lowered_cpu_suspends_the_lighter_chain_only(sfc: Sfc) -> None:
    sfc.add(f"--mbps 100 --weight 1 --process-in it {CHAIN}")
    sfc.add(f"--mbps 100 --weight 5 --process-in it --match proto=udp,dport={PORT + 1} vip h-lyon h-milan FW,DPI")
    with watch(sfc) as light, Watch(sfc, "h-lyon", "h-milan", PORT + 1, ["FW", "DPI"]) as heavy:
        light.flowing()
        sfc.annotate("Milan", {"sfc.cpu": "400"})
        sfc.wait_state("pay", "SUSPENDED")
        light.wait_dropped()
        sfc.annotate("Milan", {"sfc.cpu": "600"})
        light.flowing()
        assert heavy.lost() == []


def test_planned_moves_lose_no_packet(sfc: Sfc) -> None:
    before = chain_rules(sfc)
    sfc.add(f"--process-in it {CHAIN}")
    with watch(sfc, per_second=1000) as packets:
        for zone, city in (("de", "Berlin"), ("it", "Milan"), ("pt", "Lisbon")) * 2:
            assert sfc.json(f"chain-update --process-in {zone} pay")["state"] == "ACTIVE"
            wait_until(lambda: city in packets.flowing().switches, f"packets to pass {city}")
        assert packets.lost() == []
    sfc.remove_all()
    assert chain_rules(sfc) == before


@pytest.mark.parametrize("fault", [faults.table_full, faults.mute])
def test_chain_is_rolled_back_when_a_switch_does_not_take_its_rules(
        sfc: Sfc, fault: Callable[[Lab, str], ContextManager[None]]) -> None:
    unused = sfc.rest("GET", "vnfs")["vnfs"]
    if fault is faults.mute:
        # Or the lost probes of Milan's VNFs may end the install before its timeout does.
        sfc.configure(probeMisses=1000)
    with fault(sfc.lab, "Milan"):
        chain = sfc.json(f"chain-add --mbps 10 --process-in it {CHAIN}")
        assert chain["state"] == "REJECTED" and "Milan" in chain["detail"] and "embedding" not in chain
        assert sfc.rest("GET", "vnfs")["vnfs"] == unused
        with watch(sfc) as packets:
            packets.wait_dropped()
        wait_until(lambda: not any("dl_vlan=" in rule for node in ("Lyon", "Vienna") for rule in sfc.flows(node)),
                   "the other switches to drop the chain's rules")
    with watch(sfc) as packets:
        assert packets.flowing().vnfs == ["fw-milan", "dpi-milan"]


def test_move_that_a_switch_refuses_leaves_the_chain_where_it_was(sfc: Sfc) -> None:
    sfc.add(f"--process-in de {CHAIN}")
    with watch(sfc) as packets, faults.table_full(sfc.lab, "Milan"):
        way = packets.flowing()
        assert "Milan" in sfc.refusal("chain-update --process-in it pay")
        assert sfc.wait_state("pay", "ACTIVE")["processIn"] == ["de"]
        assert packets.flowing().vnfs == way.vnfs
        assert packets.lost() == []


def test_ingress_switch_that_returns_empty_gets_its_rules_back(sfc: Sfc) -> None:
    sfc.add(CHAIN)
    # ONOS may put its own punt rules on the empty switch first; what they catch must go no further.
    with watch(sfc, may_punt=True) as packets:
        packets.flowing()
        with faults.powered_off(sfc.lab, "Paris"):
            sfc.wait_state("pay", "SUSPENDED")
        packets.flowing()
        sfc.wait_state("pay", "ACTIVE")
