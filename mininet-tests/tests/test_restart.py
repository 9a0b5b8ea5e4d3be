"""ONOS is killed, or the app replaced, under a stream of packets."""
import re
import subprocess

import pytest

import unclaimed
from harness import Sfc
from lab import boot, faults
from lab.common import APP, OAR, Json, wait_until
from lab.controller import Controller
from processor import run_app_on
from watch import Watch, chain_rules

PORT = 5500


@pytest.fixture(autouse=True)
def _shortcut_is_open(sfc: Sfc) -> None:
    unclaimed.keep_flowing(sfc, "h-paris", "h-vienna")


def request(name: str, port: int, policy: str) -> str:
    return f"--mbps 10 {policy} --transit-in eu --match proto=udp,dport={port} {name} h-paris h-vienna FW,DPI"


def watch(sfc: Sfc, port: int) -> Watch:
    return Watch(sfc, "h-paris", "h-vienna", port, ["FW", "DPI"], per_second=50)


def lasting(chain: Json) -> Json:
    return {key: chain.get(key) for key in ("state", "embedding", "history", "reason")}


def wait_polled(sfc: Sfc, node: str) -> None:
    """Until ONOS has compared a switch's table with its store, which is when it deletes what it does not know."""
    def polled() -> bool:
        rules = [rule for rule in sfc.lab.onos.rest("GET", "/onos/v1/flows")["flows"]
                 if rule["deviceId"] == sfc.lab.layout.switch(node).device]
        return bool(rules) and all(rule["state"] == "ADDED" for rule in rules)
    wait_until(polled, f"ONOS to poll {node}", every=0.5)


def assert_web_bundles_took_turns(log: str) -> None:
    """Deployed side by side, one of them fails in some boots."""
    steps = re.findall(r"Started HttpServiceContext.*(onos-rest)|Binding bundle: .org.sovsfc.(web-ui)", log)
    assert ["".join(step) for step in steps[-2:]] == ["onos-rest", "web-ui"]


def kill_in_mid_install(sfc: Sfc, controller: Controller, arguments: str) -> None:
    """Of a chain through Lyon and Milan: Lyon has its rules, and Milan has yet to confirm."""
    sfc.configure(installTimeoutMs=60000, probeMisses=1000)
    with faults.mute(sfc.lab, "Milan"):
        with subprocess.Popen([*controller.ssh_command(), f"chain-add {arguments}"], stdin=subprocess.DEVNULL,
                              stdout=subprocess.DEVNULL) as adding:
            wait_until(lambda: any("dl_vlan=" in rule for rule in sfc.flows("Lyon")), "the install to begin")
            controller.kill()
        assert adding.returncode != 0


def test_chains_outlive_kill_9_in_mid_install_and_wait_for_a_late_switch(sfc: Sfc, controller: Controller) -> None:
    # Only the controller answers ARP, and the sender's cache would expire while that is away.
    peer = sfc.lab.layout.host("h-vienna")
    sfc.shell("h-paris", f"ip neighbour replace {peer.ip} lladdr {peer.mac} dev eth0",
              f"ip neighbour delete {peer.ip} dev eth0")
    sfc.add(request("live", PORT, "--protect-if-possible --avoid it"))
    sfc.undo.callback(sfc.text, "chains-drain --undo --switch London")
    sfc.text("chains-drain --switch London")
    sfc.add(request("barred", PORT + 1, "--process-in ch"), "REJECTED")
    chains, rules = {name: lasting(sfc.chain(name)) for name in ("live", "barred")}, chain_rules(sfc)
    with watch(sfc, PORT) as live, watch(sfc, PORT + 1) as barred:
        late = live.flowing().switches[-2]
        kill_in_mid_install(sfc, controller, request("half", PORT + 2, "--process-in it"))
        with watch(sfc, PORT + 2) as half:
            with faults.unmanaged(sfc.lab, late):
                controller.start()
                half.wait_dropped()
                controller.wait_ready()
                boot.wait_for_app(sfc.lab)
                wait_polled(sfc, "Paris")
            assert_web_bundles_took_turns(controller.log.read_text())
            sfc.lab.wait_discovered()
            assert half.flowing().vnfs == ["fw-milan", "dpi-milan"]
        wait_polled(sfc, late)
        assert live.lost() == []
        barred.wait_dropped()
        assert not barred.stream.arrived
    sfc.wait_state("live", "ACTIVE")
    assert {name: lasting(sfc.chain(name)) for name in chains} == chains
    assert sfc.rest("GET", "network")["drains"] == [{"kind": "switch", "name": "London"}]
    sfc.text("chain-remove half")
    assert chain_rules(sfc) == rules


def test_traffic_flows_while_the_app_is_away_and_chains_return_with_it(sfc: Sfc) -> None:
    sfc.add(request("live", PORT, ""))
    sfc.add(request("barred", PORT + 1, "--process-in ch"), "REJECTED")
    chain, rules = lasting(sfc.chain("live")), chain_rules(sfc)
    with watch(sfc, PORT) as live, watch(sfc, PORT + 1) as barred:
        sfc.lab.onos.uninstall(APP)
        try:
            live.flowing()
            barred.wait_dropped()
        finally:
            sfc.lab.onos.install(OAR)
            boot.wait_for_app(sfc.lab)
        assert lasting(sfc.wait_state("live", "ACTIVE")) == chain
        assert chain_rules(sfc) == rules
        assert sfc.json("chain-update --process-in pt live")["state"] == "ACTIVE"
        wait_until(lambda: "fw-lisbon" in live.flowing().vnfs, "packets to follow the update")
        assert live.lost() == []


def test_admission_goes_on_greedily_and_says_so_when_the_solver_cannot_load(sfc: Sfc, controller: Controller) -> None:
    run_app_on(sfc, controller, "riscv64")
    wait_until(lambda: "greedy" in sfc.text("zones"), "a warning")
    assert "THE SOLVER CANNOT BE LOADED" in controller.log.read_text()
    loaded = sfc.rest("POST", "scenario", [
        {"id": f"c{number}", "from": "h-paris", "to": "h-vienna", "functions": ["FW", "DPI"], "mbps": 600,
         "transitIn": ["eu"], "match": f"proto=udp,dport={PORT + number}"} for number in range(3)])["chains"]
    assert [chain["state"] for chain in loaded] == ["ACTIVE", "ACTIVE", "REJECTED"]
    assert "riscv64" in " ".join(loaded[2]["notes"])
    with watch(sfc, PORT + 1) as packets:
        packets.flowing()
