"""The faults that the lab offers really happen, and end."""
from contextlib import suppress
from pathlib import Path
from typing import Callable

import pytest

import unclaimed
from harness import Sfc, sovsfc
from lab import boot, faults
from lab.common import Json, LabError, wait_until
from lab.controller import Controller
from lab.onos import ControllerError
from lab.openflow import Proxy
from lab.packets import probe
from lab.running import Lab

APP = "org.example.faults"


def known_host(lab: Lab, name: str) -> Json:
    hosts = lab.onos.rest("GET", "/onos/v1/hosts")["hosts"]
    return next((host for host in hosts if host["id"] == lab.layout.host(name).id), {})


def test_hosts_are_learnt_unless_pinned_and_announce_themselves_when_their_link_returns(lab: Lab, sfc: Sfc) -> None:
    host = lab.layout.host("h-paris")

    def learnt() -> bool:
        known = known_host(lab, host.name)
        return {host.ip, host.ip6} <= set(known.get("ipAddresses", [])) and not known["configured"]
    assert learnt() and known_host(lab, host.name)["annotations"]["name"] == host.name
    lab.set_link(host.name, "Paris", up=False)
    wait_until(lambda: not known_host(lab, host.name), "ONOS to forget the host")
    lab.set_link(host.name, "Paris", up=True)
    wait_until(learnt, "ONOS to learn the host again", 10)
    lab.pin(host.name)
    lab.unpin(host.name)
    assert learnt()


@pytest.mark.parametrize("a, b, last", [("h-paris", "Paris", []), ("Zurich", "Vienna", ["Zurich"])])
def test_mute_drops_one_direction_until_up(lab: Lab, sfc: Sfc, a: str, b: str, last: list[str]) -> None:
    for source, destination in (("h-paris", "h-vienna"), ("h-vienna", "h-paris")):
        unclaimed.hold_rules(sfc, source, destination)
        assert probe(lab, source, destination, 5000).delivered == [destination]
    for _ in range(2):
        assert sovsfc("test", f"lab link {a} {b} mute").returncode == 0
    assert probe(lab, "h-vienna", "h-paris", 5000).delivered == ["h-paris"]
    if last:
        assert probe(lab, "h-paris", "h-vienna", 5000).switches[-1:] == last
    assert lab.exec("h-paris", "ping -c 1 -W 1 h-vienna").returncode
    assert sovsfc("test", f"lab link {b} {a} up").returncode == 0
    assert probe(lab, "h-paris", "h-vienna", 5000).delivered == ["h-vienna"]


def test_forwarder_holds_rules_for_unclaimed_traffic(sfc: Sfc) -> None:
    unclaimed.keep_flowing(sfc, "h-paris", "h-vienna")
    way = probe(sfc.lab, "h-paris", "h-vienna", 5000)
    assert "Zurich" in way.switches and not way.controller


def test_switch_behind_the_proxy_refuses_rules_and_loses_deletes(lab: Lab, sfc: Sfc) -> None:
    device = lab.layout.switch("Warsaw").device
    sfc.undo.callback(lab.ofctl, "del-flows", "Warsaw", "udp,nw_dst=10.9.9.9")
    sfc.undo.callback(lab.onos.rest, "DELETE", f"/onos/v1/flows/application/{APP}")

    def add(port: int, **mask: int) -> str:
        return str(lab.onos.rest("POST", f"/onos/v1/flows?appId={APP}", {"flows": [{
            "deviceId": device, "priority": port, "isPermanent": True, "selector": {"criteria": [
                {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IPV4_DST", "ip": "10.9.9.9/32"},
                {"type": "IP_PROTO", "protocol": 17},
                {"type": "UDP_DST_MASKED" if mask else "UDP_DST", "udpPort": port} | mask]}}]})["flows"][0]["flowId"])

    def on_switch(port: int) -> bool:
        return any(f"priority={port}," in rule for rule in sfc.flows("Warsaw"))

    def withholds(switch: Proxy, action: Callable[[], object]) -> None:
        switch.withheld.clear()
        action()
        wait_until(lambda: switch.withheld, "the proxy to withhold a flow-mod")
    with faults.proxied(lab, "Warsaw") as switch:
        switch.refuse_masks()
        plain = add(101)
        wait_until(lambda: on_switch(101), "a rule without a mask")
        withholds(switch, lambda: add(112, udpMask=0xfff0))
        for port, refuse in ((102, switch.refuse_as_bad_request), (103, switch.refuse_without_quote)):
            refuse()
            withholds(switch, lambda: add(port))
            assert not on_switch(port) and not on_switch(112)
        switch.lose_deletes()
        wait_until(lambda: on_switch(102) and on_switch(103), "a poll to have the refused rules sent again")
        withholds(switch, lambda: lab.onos.rest("DELETE", f"/onos/v1/flows/{device}/{plain}"))
    assert on_switch(101)


def test_controller_freezes_thaws_stops_and_starts(lab: Lab, sfc: Sfc, controller: Controller) -> None:
    def order(words: str) -> str:
        done = sovsfc("test", f"lab controller {words}")
        assert bool(done.returncode) == bool(done.stderr)
        return done.stderr
    assert "no ONOS node 2" in order("stop 2")
    assert not order("start") and not order("freeze") and not order("freeze 1")
    with pytest.raises(ControllerError):
        controller.rest("GET", "/onos/v1/devices", timeout=0.5)
    assert "thaw" in order("start")
    assert not order("thaw") and controller.rest("GET", "/onos/v1/devices")
    assert not order("stop") and not order("stop") and not controller.pid
    assert "controller start" in order("freeze")
    assert not order("start") and sfc.json("chains") is not None


@pytest.mark.on_demand
def test_cluster_loses_its_store_and_finds_it_again() -> None:
    with boot.started({"nodes": [{"id": "A"}]}, boot.Options(name="store", port=0, controllers=3)) as lab:
        assert lab.cluster
        first, second = lab.controllers[:2]
        path = f"/onos/v1/network/configuration/devices/{lab.layout.switch('A').device}/basic"

        def writes(node: Controller, owner: str) -> bool:
            with suppress(ControllerError):
                node.rest("POST", path, {"name": "A", "owner": owner}, timeout=3)
                return True
            return False
        lab.cluster.partition(first)
        assert not writes(first, "cut off") and writes(second, "connected")
        lab.cluster.heal(first)
        wait_until(lambda: writes(first, "healed"), "the node to reach the store", 90)
        lab.cluster.stop_store()
        assert not writes(second, "stopped")
        lab.cluster.start_store()
        wait_until(lambda: writes(second, "started"), "the store to answer", 90)
        assert len(second.rest("GET", "/onos/v1/network/configuration")["hosts"]) == 1
        lab.stop_controller(3)
        lab.start_controller(3)


def test_failed_start_keeps_the_log(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def give_up(node: Controller) -> None:
        wait_until(lambda: node.log.exists() and node.log.read_text(), "ONOS to log")
        raise ControllerError("not ready")
    monkeypatch.setattr(boot, "KEPT_LOGS", tmp_path)
    monkeypatch.setattr(Controller, "wait_ready", give_up)
    with pytest.raises(LabError, match=f"not ready; ONOS's log is kept in {tmp_path}/sovsfc-failing"):
        with boot.started({"nodes": [{"id": "A"}]}, boot.Options(name="failing", port=0)):
            pass
    assert (tmp_path / "sovsfc-failing/onos-karaf.log").read_text()
