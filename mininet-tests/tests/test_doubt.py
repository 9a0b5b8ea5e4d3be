"""The promise holds when ONOS is wrong about a host's place, a port's identity or a rule's presence."""
import time
from contextlib import suppress
from typing import Callable

import pytest

import crafted
import unclaimed
from crafted import dropped_at_once, follow, stayed_inside
from harness import Sfc
from lab import faults
from lab.common import APP, LabError, wait_until
from lab.openflow import Proxy
from lab.packets import Capture, probe
from lab.running import Lab
from watch import Watch

PORT = 5000
POLICY = f"--transit-in eu --process-in it --match proto=udp,dport={PORT}"
CHAIN = f"{POLICY} c h-paris h-vienna FW"
CONFIGURATION = "/onos/v1/network/configuration"


@pytest.fixture(autouse=True)
def _shortcut_is_open(sfc: Sfc) -> None:
    unclaimed.hold_rules(sfc, "h-paris", "h-vienna")


def watch(sfc: Sfc) -> Watch:
    return Watch(sfc, "h-paris", "h-vienna", PORT, ["FW"])


def timed(what: str, condition: Callable[[], object]) -> None:
    """Prints how long the wait took, for `pytest -s`."""
    start = time.monotonic()
    wait_until(condition, what)
    print(f"\n{time.monotonic() - start:.2f} s for {what}")


def carries(lab: Lab, **sender: str) -> bool:
    trace = follow(lab, "h-paris", "h-vienna", PORT, **sender)
    return trace.delivered == ["h-vienna"] and trace.vnfs == ["fw-milan"] and stayed_inside(trace)


def place_in_onos(lab: Lab, host: str) -> list[str]:
    found = lab.onos.rest("GET", f"/onos/v1/hosts/{lab.layout.host(host).id}")
    return ["{elementId}/{port}".format(**place) for place in found["locations"]]


def test_an_arp_that_floods_over_a_lost_link_takes_no_fence_away(lab: Lab, sfc: Sfc) -> None:
    link, paris = lab.layout.between("Lyon", "Milan")[0], lab.layout.host("h-paris")
    sfc.add(CHAIN)
    with watch(sfc) as packets, Capture(lab) as capture:
        lab.mute_link("Lyon", "Milan")
        lab.mute_link("Milan", "Lyon")
        wait_until(lambda: not lab.onos.rest("GET", f"/onos/v1/links?device={link.a.switch.device}"
                                                    f"&port={link.a.number}")["links"], "ONOS to drop the link")
        packets.flowing()
        # ONOS finds the link again within three seconds, unless its probes are kept out a little longer.
        for end in (link.a, link.b):
            lab.run("nft", f"flush chain netdev mute-{end.interface} out; "
                           f"add rule netdev mute-{end.interface} out ether type arp limit rate 5/second accept")
        question = crafted.arp(paris.mac, paris.address(), "10.0.0.222")

        def echoed() -> bool:
            lab.send_frame("h-paris", question)
            return any(seen.port in (link.a, link.b) and not seen.leaving for seen in capture.sightings(question[:42]))
        wait_until(echoed, "the flood to cross the lost link", every=0.3)
        packets.stream.wait_sent(400)
        lab.set_link("Lyon", "Milan", up=True)
        lab.wait_topology()
        assert packets.flowing().vnfs == ["fw-milan"]
    sfc.wait_verdict("c", "COMPLIANT")


def test_a_frame_in_a_hosts_name_elsewhere_is_fenced_there_and_moves_nothing(lab: Lab, sfc: Sfc) -> None:
    paris = lab.layout.host("h-paris")
    sfc.add(CHAIN)
    with watch(sfc) as packets:
        packets.flowing()
        lab.send_frame("h-zurich", crafted.arp(paris.mac, paris.address(), "10.0.0.222"))
        wait_until(lambda: dropped_at_once(follow(lab, "h-paris", "h-vienna", PORT, at="h-zurich")), "a fence there")
        wait_until(lambda: place_in_onos(lab, "h-paris") == [str(paris.ports[0])], "ONOS to be put right")
        assert packets.lost() == []
    sfc.wait_verdict("c", "COMPLIANT")


def test_a_flapping_host_port_and_a_reconnecting_switch_leak_nothing(lab: Lab, sfc: Sfc) -> None:
    sfc.add(CHAIN)
    with watch(sfc) as packets:
        for a, b in (("h-paris", "Paris"), ("Lyon", "Milan")):
            lab.set_link(a, b, up=False)
            lab.set_link(a, b, up=True)
            packets.flowing()
        with faults.unmanaged(lab, "Paris"):
            sfc.wait_state("c", "SUSPENDED")
        # The host stays silent, so it is the app that must find it.
        sfc.wait_state("c", "ACTIVE")
        packets.flowing()


def test_an_address_that_moves_is_fenced_at_both_claimants_and_served_at_the_last(lab: Lab, sfc: Sfc) -> None:
    address = "10.0.0.201"
    sfc.relearn_later("h-lyon", "h-paris")

    def take(host: str) -> None:
        sfc.shell(host, f"ip address add {address}/8 dev eth0", undo=f"ip address flush to {address}/32")
        lab.send_frame(host, crafted.arp(lab.layout.host(host).mac, address, address))
    take("h-lyon")
    sfc.text(f"chain-add --mbps 10 {POLICY} c {address} h-vienna FW")
    assert sfc.wait_state("c", "ACTIVE")["embedding"]["path"][0] == "Lyon"
    sfc.shell("h-lyon", f"ip address del {address}/8 dev eth0")
    take("h-paris")
    timed("the chain to follow its address", lambda: carries(lab, src=address))
    wait_until(lambda: dropped_at_once(follow(lab, "h-lyon", "h-vienna", PORT, src=address)), "the old gate to close")
    sfc.wait_verdict("c", "COMPLIANT")


def test_a_host_that_moves_is_followed_and_its_old_port_stays_fenced(lab: Lab, sfc: Sfc) -> None:
    paris, madrid = lab.layout.host("h-paris"), lab.layout.host("h-madrid")
    sfc.relearn_later("h-paris", "h-madrid")
    sfc.add(CHAIN)
    # Both ports stay up, as behind a hypervisor: h-madrid's machine takes h-paris's place.
    sfc.shell("h-paris", "ip link set eth0 arp off", undo="ip link set eth0 arp on")
    sfc.shell("h-madrid", f"ip link set eth0 address {paris.mac} && ip address add {paris.ip}/8 dev eth0",
              undo=f"ip address del {paris.ip}/8 dev eth0; ip link set eth0 address {madrid.mac}")
    timed("the chain to follow its host", lambda: carries(lab, at="h-madrid"))
    wait_until(lambda: dropped_at_once(follow(lab, "h-paris", "h-vienna", PORT)), "the old gate to close")
    sfc.wait_verdict("c", "COMPLIANT")


@pytest.mark.parametrize("host", ["h-paris", "h-vienna"])
def test_a_host_that_changes_its_mac_address_is_followed(lab: Lab, sfc: Sfc, host: str) -> None:
    mac = "02:00:00:aa:00:02"
    sfc.relearn_later(f"{mac.upper()}/None", host)
    sfc.add(CHAIN)
    for each in ("h-paris", "h-vienna"):
        sfc.undo.callback(sfc.shell, each, "ip neighbour flush all")
    sfc.shell(host, f"ip link set eth0 address {mac}", undo=f"ip link set eth0 address {lab.layout.host(host).mac}")
    assert carries(lab, mac=mac) if host == "h-paris" else carries(lab)
    field = "dl_src" if host == "h-paris" else "dl_dst"
    timed("the fences to follow the MAC address", lambda: any(
        f"{field}={mac}" in rule and "actions=drop" in rule for rule in sfc.flows("Paris")))
    sfc.shell("h-paris", "ip neighbour flush all")

    def arrives() -> bool:
        # The fences follow first. Until the route has too, the host ignores frames that come for its old address.
        with suppress(LabError):
            return bool(probe(lab, "h-paris", "h-vienna", PORT).delivered)
        return False
    wait_until(arrives, "the chain to reach its destination")
    sfc.wait_verdict("c", "COMPLIANT")


@pytest.mark.parametrize("other", ["dpi-milan", "h-milan"])
def test_a_vnf_is_followed_when_its_port_number_passes_to_another(lab: Lab, sfc: Sfc, other: str) -> None:
    first, second = (lab.layout.host(name).ports[0] for name in ("fw-milan", other))

    def number(one: int, two: int) -> None:
        lab.run("ovs-vsctl", "set", "interface", first.interface, f"ofport_request={one}",
                "--", "set", "interface", second.interface, f"ofport_request={two}")
    sfc.add(CHAIN)
    sfc.undo.callback(number, first.number, second.number)
    number(second.number, first.number)
    timed("the wrong port to get no more", lambda: other not in (way := follow(lab, "h-paris", "h-vienna")).vnfs
          + way.delivered)
    timed("the chain to follow its VNF", lambda: carries(lab))
    sfc.wait_verdict("c", "COMPLIANT")


@pytest.mark.parametrize("node, refuse", [("Paris", Proxy.refuse_as_bad_request), ("Lyon", Proxy.refuse_without_quote)])
def test_a_state_that_the_switch_contradicts_does_not_last(lab: Lab, sfc: Sfc, node: str,
                                                           refuse: Callable[[Proxy], None]) -> None:
    with faults.proxied(lab, node) as switch:
        wait_until(lab.is_read, "the app to have the whole network")
        refuse(switch)
        sfc.text(f"chain-add --mbps 10 {CHAIN}")
        timed("the state to be put right", lambda: (chain := sfc.chain("c"))["state"] in ("REJECTED", "SUSPENDED")
              or node not in chain["embedding"]["path"])
        trace = follow(lab, "h-paris", "h-vienna", PORT)
        verdict = sfc.rest("GET", "audit")["chains"][0]["verdict"]
        assert stayed_inside(trace) or verdict in ("VIOLATION", "UNKNOWN") and node == "Paris"
        switch.behave()
        wait_until(lambda: carries(lab), "the chain to be installed", every=0.3)
        sfc.wait_verdict("c", "COMPLIANT")


def test_deletes_that_a_switch_loses_are_repeated_and_nothing_leaks(lab: Lab, sfc: Sfc) -> None:
    def gates() -> set[str]:
        return {rule for rule in sfc.flows("Paris") if "push_vlan" in rule}
    with faults.proxied(lab, "Paris") as switch:
        wait_until(lab.is_read, "the app to have the whole network")
        sfc.add(CHAIN)
        old = gates()
        with watch(sfc) as packets:
            switch.lose_deletes()
            lab.set_link("Lyon", "Milan", up=False)
            wait_until(lambda: len({mod.message[8:] for mod in switch.withheld}) < len(switch.withheld),
                       "a delete to be repeated")
            packets.stream.wait_sent(100)
            switch.behave()
            wait_until(lambda: not old & gates(), "the old gates to go", every=0.3)
            packets.wait_clear_of("Lyon")
        lab.set_link("Lyon", "Milan", up=True)
    sfc.wait_verdict("c", "COMPLIANT")


def test_a_link_that_is_no_private_wire_needs_stated_zones(lab: Lab, sfc: Sfc) -> None:
    link = sfc.make_indirect("Paris", "Lyon")
    sfc.add(CHAIN)
    sfc.add("free h-paris h-lyon none")
    assert (way := follow(lab, "h-paris", "h-vienna", PORT)).delivered and link not in way.links
    assert follow(lab, "h-paris", "h-lyon").links == [link]
    catalogue = f"{CONFIGURATION}/apps/{APP}/catalogue"
    lab.onos.rest("POST", catalogue,
                  lab.onos.rest("GET", catalogue) | {"links": [{"a": "Paris", "b": "Lyon", "zones": ["fr"]}]})
    wait_until(lambda: sfc.json("chain-add --dry-run --mbps 1 --transit-in fr d h-lyon h-paris none")["state"]
               != "REJECTED", "the link to be usable again", every=0.3)


def test_a_switch_without_masked_ports_gets_a_coarser_fence(lab: Lab, sfc: Sfc) -> None:
    with faults.proxied(lab, "Paris") as switch:
        switch.refuse_masks()
        sfc.text("chain-add --mbps 10 --transit-in eu --match proto=udp,dport=5000-5099 c h-paris h-vienna FW")
        sfc.wait_state("c", "REJECTED")
        for port in (5000, 5050, 5099):
            wait_until(lambda: dropped_at_once(follow(lab, "h-paris", "h-vienna", port)), "the coarser fence")
        assert "coarser fence" in sfc.text("zones")
        sfc.wait_verdict("c", "BLOCKED")
        sfc.remove_all()
        assert "Zurich" in follow(lab, "h-paris", "h-vienna", 5050).switches
