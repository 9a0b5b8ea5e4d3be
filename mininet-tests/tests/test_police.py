"""A meter holds a policed chain to its rate."""
import re
import socket
import threading
import time

import pytest

from harness import Sfc
from lab.common import wait_until
from lab.packets import Stream, probe
from lab.running import Lab
from watch import Watch

PORT = 5600
CHAIN = f"--transit-in eu --match proto=udp,dport={PORT} c h-paris h-vienna FW"
PAYLOAD = bytes(1190)
FRAME_KBITS = 10


def meters(sfc: Sfc, node: str) -> dict[int, int]:
    """The rates in kbps, by id."""
    return {int(meter): int(rate) for meter, rate in re.findall(r"meter=(\d+).*?\s+type=drop rate=(\d+)",
                                                                sfc.lab.ofctl("dump-meters", node))}


def offer(stream: Stream, mbps: float, seconds: float) -> float:
    """Sends at a steady rate, and returns the time that it took."""
    start, first = time.monotonic(), stream.sent
    while (elapsed := time.monotonic() - start) < seconds:
        while (stream.sent - first) * FRAME_KBITS < elapsed * mbps * 1000:
            stream.send()
        time.sleep(0.002)
    return elapsed


def arrived_mbits(lab: Lab, stream: Stream) -> float:
    """Once all have arrived that will."""
    def at_rest() -> bool:
        before = len(stream.arrived)
        for _ in range(5):
            lab.appctl("version")
        return len(stream.arrived) == before
    wait_until(at_rest, "the packets to come to rest")
    return len(stream.arrived) * FRAME_KBITS / 1000


# The long burst is for a machine that stalls: a shorter one would overflow meanwhile.
@pytest.mark.parametrize("burst_ms", [1000, pytest.param(200, marks=pytest.mark.on_demand)])
def test_a_flood_gets_the_booked_rate_also_during_a_move(lab: Lab, sfc: Sfc, burst_ms: int) -> None:
    sfc.configure(burstMs=burst_ms)
    sfc.add(f"--police --mbps 1 --process-in de {CHAIN}")
    with Stream(lab, "h-paris", "h-vienna", PORT, payload=PAYLOAD) as stream:
        stream.send()
        wait_until(lambda: stream.arrived, "the first packet")
        offer(stream, 0.5, 1)
        assert arrived_mbits(lab, stream) and len(stream.arrived) == stream.sent
        stream.arrived.clear()
        move = threading.Thread(target=sfc.rest, args=("PATCH", "chains/c", {"processIn": ["it"]}))
        move.start()
        seconds = offer(stream, 4, 5)
        move.join()
        share = arrived_mbits(lab, stream) / (seconds + burst_ms / 1000)
    print(f"a flood got {share:.3f} of its rate and burst")
    assert 0.9 < share < 1.1
    assert sfc.chain("c")["embedding"]["vnfs"] == ["fw-milan"]
    wait_until(lambda: sfc.chain("c")["traffic"]["policed"]["packets"] > 1000, "the drops to be counted", every=0.5)
    assert "dropped by its meter" in sfc.text("chains c")


@pytest.mark.on_demand
@pytest.mark.parametrize("mbps", [2, 20])
def test_tcp_gets_most_of_the_rate(lab: Lab, sfc: Sfc, mbps: int) -> None:
    sfc.add(f"--police --symmetric --mbps {mbps} --match proto=tcp,dport={PORT} c h-paris h-vienna FW")
    with (lab.socket("h-vienna", socket.AF_INET, socket.SOCK_STREAM) as server,
          lab.socket("h-paris", socket.AF_INET, socket.SOCK_STREAM) as client):
        server.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        server.bind(("", PORT))
        server.listen()
        client.connect((lab.layout.host("h-vienna").ip, PORT))
        size, start = mbps * 10**6, time.monotonic()
        threading.Thread(target=client.sendall, args=(bytes(size),), daemon=True).start()
        with server.accept()[0] as connection:
            received = 0
            while received < size:
                received += len(connection.recv(1 << 16))
        share = size * 8 / (time.monotonic() - start) / (mbps * 10**6)
    print(f"TCP got {share:.3f} of {mbps} Mbps")
    assert 0.8 < share < 1.1


def test_meters_follow_the_chain_and_its_tenant_without_a_gap(lab: Lab, sfc: Sfc) -> None:
    sfc.text("tenant-set acme")
    sfc.add(f"--tenant acme --symmetric --mbps 5 --return-mbps 2 {CHAIN}")
    with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW"]) as packets:
        packets.flowing()
        assert not meters(sfc, "Paris")
        sfc.text("tenant-set --police acme")
        sfc.wait_state("c", "ACTIVE")
        [meter] = meters(sfc, "Paris")
        assert [list(meters(sfc, node).values()) for node in ("Paris", "Vienna")] == [[5000], [2000]]
        sfc.text("chain-update --mbps 8 c")
        assert meters(sfc, "Paris") == {meter: 8000}
        # ONOS deletes at its next poll a meter that it does not know.
        wait_until(lambda: [each["state"] for each in lab.onos.rest("GET", "/onos/v1/meters")["meters"]]
                   == ["ADDED"] * 2, "ONOS to confirm both meters", every=0.5)
        sfc.wait_verdict("c", "COMPLIANT")
        sfc.text("tenant-set --clear police acme")
        wait_until(lambda: not meters(sfc, "Paris") and not meters(sfc, "Vienna"), "the meters to go")
        assert packets.lost() == []


def test_a_meter_that_is_changed_or_deleted_comes_back(lab: Lab, sfc: Sfc) -> None:
    sfc.add(f"--police --mbps 5 {CHAIN}")
    [meter] = wanted = meters(sfc, "Paris")

    def is_reported() -> bool:
        lab.ofctl("mod-meter", "Paris", f"meter={meter},kbps,band=type=drop,rate=900000")
        [chain] = sfc.rest("GET", "audit")["chains"]
        return chain["verdict"] == "VIOLATION" and "held to 900 Mbps" in str(chain["findings"])
    wait_until(is_reported, "the audit to see the meter before it is mended")
    wait_until(lambda: meters(sfc, "Paris") == wanted, "the rate to be mended")
    lab.ofctl("del-meter", "Paris", f"meter={meter}")
    assert "ch" not in probe(lab, "h-paris", "h-vienna", PORT).zones
    wait_until(lambda: probe(lab, "h-paris", "h-vienna", PORT).delivered, "the chain to flow again", every=0.5)
    assert meters(sfc, "Paris") == wanted


def test_another_apps_meter_is_left_alone(lab: Lab, sfc: Sfc) -> None:
    device = lab.layout.switch("Paris").device
    lab.onos.rest("POST", f"/onos/v1/meters/{device}", {
        "deviceId": device, "unit": "KB_PER_SEC", "burst": True,
        "bands": [{"type": "DROP", "rate": 777, "burstSize": 100}]})
    [meter] = foreign = wait_until(lambda: meters(sfc, "Paris"), "the other meter")
    sfc.undo.callback(wait_until, lambda: not lab.onos.rest("GET", "/onos/v1/meters")["meters"], "all meters to go")
    sfc.undo.callback(lab.onos.rest, "DELETE", f"/onos/v1/meters/{device}/{meter}")
    sfc.configure(firstMeter=meter)
    sfc.configure(lastMeter=meter)
    chain = sfc.add(f"--police {CHAIN}", "REJECTED")
    assert chain["reason"] == "SWITCH" and "Paris refused a meter" in chain["detail"]
    assert probe(lab, "h-paris", "h-vienna", PORT).switches == ["Paris"]
    sfc.remove_all()
    assert meters(sfc, "Paris") == foreign
