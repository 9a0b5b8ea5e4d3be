"""The store is killed after it has taken a snapshot, which takes it back to that: see docs/failures.md."""
import secrets
from pathlib import Path

import pytest

from harness import Sfc, network
from lab import boot
from lab.common import wait_until
from lab.packets import probe
from test_cluster import NETWORK, request, roles, states, tried

PORT = 5700


def force_snapshot(sfc: Sfc, store: Path) -> None:
    """Writes more than a segment of the log holds in each partition, and waits until snapshots replace those."""
    firsts = list(store.glob("**/raft-partition-*-1.log"))
    for number in range(3000):
        if not any(first.exists() and not first.with_name(first.name.replace("-1.log", "-2.log")).exists()
                   for first in firsts):
            break
        sfc.lab.onos.rest("POST", "/onos/v1/network/configuration",
                          {"apps": {f"org.example.f{number % 20}": {"filler": {"text": secrets.token_hex(125_000)}}}})
    wait_until(lambda: not any(segment.exists() for segment in firsts), "the store to take a snapshot", 120, 0.5)


@pytest.mark.on_demand
def test_requests_after_the_stores_last_snapshot_outlive_kill_9() -> None:
    with boot.started(network(), boot.Options(name="test-snapshot", port=0)) as lab:
        sfc = Sfc(lab)
        sfc.add(f"--match proto=udp,dport={PORT} old h-paris h-vienna FW")
        force_snapshot(sfc, lab.controllers[0].run_dir / "karaf/data/db")
        sfc.text("chain-remove old")
        new = sfc.add(f"--transit-in eu --match proto=udp,dport={PORT + 1} new h-paris h-vienna FW")
        lab.stop_controller()
        lab.start_controller()
        assert [chain["id"] for chain in sfc.rest("GET", "chains")["chains"]] == ["new"]
        assert "taken from the commit log" in lab.controllers[0].log.read_text(), "the store has lost nothing"
        lab.wait_discovered()
        assert sfc.wait_state("new", "ACTIVE")["embedding"] == new["embedding"]
        assert probe(lab, "h-paris", "h-vienna", PORT + 1).vnfs == new["embedding"]["vnfs"]


@pytest.mark.on_demand
def test_another_node_of_a_cluster_restores_what_the_store_lost() -> None:
    with boot.started(NETWORK, boot.Options(name="test-snapshot", port=0, controllers=3)) as lab:
        assert lab.cluster
        for lab.onos in lab.controllers:
            boot.wait_for_app(lab)
        deciding, others = roles(sfc := Sfc(lab))
        assert request(lab.onos, 0)["state"] == "ACTIVE"
        force_snapshot(sfc, deciding.run_dir.parent / "atomix")
        sfc.text("chain-remove c0")
        assert request(lab.onos, 1)["state"] == "ACTIVE"
        lab.cluster.stop_store()
        lab.stop_controller()
        lab.cluster.start_store()
        for node in others:
            node.start()
        for node in others:
            node.wait_ready(300)
        assert wait_until(lambda: tried(lab.onos, 2), "requests to be taken again", 240)
        assert set(states(others[1])) == {"c1", "c2"}
        assert any("taken from the commit log" in node.log.read_text() for node in others), "the store has lost nothing"
