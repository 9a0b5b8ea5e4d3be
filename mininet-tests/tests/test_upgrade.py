"""The first release runs chains, and this checkout takes them over under a stream of packets."""
import re
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from itertools import takewhile
from pathlib import Path
from typing import Iterator

import dpkt
import pytest

import range_guards
import unclaimed
from harness import MACHINE, Sfc, network, sovsfc
from lab import boot, netns
from lab.common import OAR, ROOT, run, wait_until
from lab.packets import Capture, Trace, new_marker
from watch import Watch

pytestmark = pytest.mark.on_demand

RELEASE = "4b6ba85"
PORT = 5700
STRANGER_IP, STRANGER_MAC = "192.0.2.7", "02:00:00:00:99:99"
CHAINS = {
    "whole": "--process-in it whole h-paris h-vienna FW",
    "port": f"--process-in de --match proto=udp,dport={PORT + 1} port h-paris h-vienna FW,DPI",
    "both": "--symmetric both h-lyon h-berlin FW,FW2",
    "address": "address {h-frankfurt} {h-milan} DPI",
    "routed": "routed h-lisbon h-amsterdam RFW",
    "nat": "--symmetric nat h-madrid h-warsaw RNAT,FW",
    "barred": "--process-in ch barred h-milan h-paris FW"}
STREAMS = [("h-paris", "h-vienna", ["FW"]), ("h-paris", "h-vienna", ["FW", "DPI"]),
           ("h-lyon", "h-berlin", ["FW", "FW2"]), ("h-berlin", "h-lyon", ["FW2", "FW"]),
           ("h-frankfurt", "h-milan", ["DPI"]), ("h-lisbon", "h-amsterdam", ["RFW"]),
           ("h-madrid", "h-warsaw", ["RNAT", "FW"])]


def released_oar() -> Path:
    """Built once from the history, which a shallow clone lacks."""
    kept = ROOT / f"mininet-tests/target/sovsfc-{RELEASE}.oar"
    if not kept.exists():
        with tempfile.TemporaryDirectory() as folder, netns.inside(MACHINE):
            run(["git", "-C", str(ROOT), "archive", "--output", f"{folder}/release.tar", RELEASE])
            subprocess.run(["tar", "xf", "release.tar"], cwd=folder, check=True)
            built = sovsfc("release", "build", Path(folder))
            assert built.returncode == 0, built.stderr
            kept.parent.mkdir(exist_ok=True)
            shutil.copy(built.stdout.strip(), kept)
    return kept


@pytest.fixture
def sfc() -> Iterator[Sfc]:
    release = released_oar()
    with boot.started(network(), boot.Options(name="test-upgrade", port=0, with_app=False)) as lab:
        lab.onos.install(release)
        boot.wait_for_app(lab)
        lab.wait_discovered()
        wait_until(lab.is_read, "the release to read the network", every=0.2)
        with (product := Sfc(lab)).undo:
            yield product


def from_stranger(sfc: Sfc, behind: str, destination: str, own_mac: bool = False) -> Trace:
    """Follows a packet that a host passes on for somebody else: as a router, or with `own_mac` as a bridge."""
    sender, receiver, marker = sfc.lab.layout.host(behind), sfc.lab.layout.host(destination), new_marker()
    packet = dpkt.ip.IP(src=socket.inet_aton(STRANGER_IP), dst=socket.inet_aton(receiver.address()), p=17,
                        data=dpkt.udp.UDP(sport=9, dport=9, ulen=8 + len(marker), data=marker))
    macs = receiver.mac + (STRANGER_MAC if own_mac else sender.mac)
    with Capture(sfc.lab) as capture:
        sfc.lab.send_frame(behind, bytes.fromhex(macs.replace(":", "") + "0800") + bytes(packet))
        return capture.settled(marker)


def wait_passes(sfc: Sfc, behind: str, destination: str, own_mac: bool = False) -> None:
    wait_until(lambda: destination in from_stranger(sfc, behind, destination, own_mac).delivered,
               f"a stranger behind {behind} to reach {destination}", 20)


def rules_older_than(sfc: Sfc, moment: float) -> list[str]:
    """Of the app's. Writing a rule again makes it new."""
    return [rule for rule in sfc.own_rules()
            if (age := re.search(r"duration=([\d.]+)s", rule)) and float(age[1]) > time.monotonic() - moment]


def test_chains_of_the_first_release_gain_the_new_fences_without_losing_a_packet(sfc: Sfc) -> None:
    lab = sfc.lab
    for source, destination in (("h-paris", "h-vienna"), ("h-frankfurt", "h-milan"), ("h-milan", "h-paris")):
        unclaimed.hold_rules(sfc, source, destination)
    addresses = {name: host.ip for name, host in lab.layout.hosts.items()}
    before = {name: sfc.add("--transit-in eu " + arguments.format_map(addresses),
                            "REJECTED" if name == "barred" else "ACTIVE") for name, arguments in CHAINS.items()}
    assert "Zurich" in from_stranger(sfc, "h-paris", "h-vienna").switches
    assert "Zurich" in from_stranger(sfc, "h-milan", "h-paris").switches
    wait_passes(sfc, "h-lisbon", "h-amsterdam")

    with ExitStack() as streams:
        capture = streams.enter_context(Capture(lab))
        live = [streams.enter_context(Watch(sfc, source, destination, PORT + number, functions, per_second=100,
                                            capture=capture))
                for number, (source, destination, functions) in enumerate(STREAMS)]
        barred = streams.enter_context(Watch(sfc, "h-milan", "h-paris", PORT, [], {"it"}, 100, capture=capture))
        for watch in live:
            watch.flowing()
        upgraded = time.monotonic()
        assert rules_older_than(sfc, upgraded)
        lab.onos.install(OAR)
        boot.wait_for_app(lab)
        range_guards.wait_guarded(sfc, range_guards.DEFAULT)
        wait_until(lambda: not rules_older_than(sfc, upgraded), "the release's rules to be renewed or swept", 90, 1)
        assert [watch.lost() for watch in live] == [[]] * len(live)
        assert not barred.stream.arrived

    for name, chain in before.items():
        assert sfc.wait_state(name, chain["state"]).get("embedding") == chain.get("embedding")
    carried = takewhile(lambda entry: entry["kind"] != "period", sfc.rest("GET", "log")["entries"])
    assert {entry["chain"]: entry.get("path") for entry in carried} == {
        name: chain.get("embedding", {}).get("path") for name, chain in before.items()}
    audit = sfc.rest("GET", "audit")
    assert {chain["id"]: chain["verdict"] for chain in audit["chains"]} == (
        dict.fromkeys(CHAINS, "COMPLIANT") | {"barred": "BLOCKED"}), audit
    assert not audit["leftovers"] and "gap" not in str(sfc.rest("GET", "chains"))
    assert "--from-scope" not in sfc.text("zones")

    taken = from_stranger(sfc, "h-paris", "h-vienna")
    assert (taken.vnfs, taken.delivered) == (["fw-milan"], ["h-vienna"]) and "Zurich" not in taken.switches
    wait_passes(sfc, "h-frankfurt", "h-milan")
    wait_passes(sfc, "h-lisbon", "h-berlin")
    for behind, destination in (("h-paris", "h-vienna"), ("h-lisbon", "h-amsterdam"), ("h-milan", "h-paris")):
        wait_passes(sfc, behind, destination, own_mac=True)

    # These two chains cannot carry a router's other traffic, so the operator is told, and has a way out.
    cut_off = {"routed": ("h-lisbon", "h-amsterdam"), "barred": ("h-milan", "h-paris")}
    for router, destination in cut_off.values():
        assert from_stranger(sfc, router, destination).switches == [lab.layout.host(router).switch.name]
    for name, (router, destination) in cut_off.items():
        remedy = f"chain-update --from-scope addresses {name}"
        wait_until(lambda: remedy in sfc.text("zones"), f"a warning of {name}", every=1)
        assert remedy in lab.controllers[0].log.read_text()
        sfc.text(remedy)
        wait_passes(sfc, router, destination)
