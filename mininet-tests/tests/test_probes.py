"""What the app learns from frames of its own: silent links, their delay, and the way that a chain really goes."""
import subprocess
from contextlib import ExitStack

import unclaimed
from described import Described
from foreign import divert
from harness import Sfc
from lab import faults
from lab.common import Json, wait_until
from lab.controller import Controller
from lab.packets import Capture, Stream
from watch import Watch, chain_rules

PORT = 5710
CHAIN = f"--process-in de --transit-in eu --match proto=udp,dport={PORT} pay h-paris h-vienna FW,DPI"


def link(sfc: Sfc, a: str, b: str) -> Json:
    ends = {sfc.lab.layout.switch(name).device for name in (a, b)}
    return next(each for each in sfc.rest("GET", "network")["links"] if {each["a"], each["b"]} == ends)


def test_link_that_falls_silent_one_way_is_left_and_used_again(sfc: Sfc) -> None:
    unclaimed.hold_rules(sfc, "h-paris", "h-vienna")
    sfc.add(CHAIN)
    with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW", "DPI"]) as packets:
        assert packets.flowing().switches[-2] == "Berlin"
        sfc.lab.mute_link("Berlin", "Vienna")
        assert packets.flowing().switches[-2] != "Berlin"
        assert "\nsovsfc_silent_links 1" in Described(sfc.lab.onos)("GET", "metrics")
        sfc.lab.set_link("Berlin", "Vienna", up=True)
        wait_until(sfc.lab.is_read, "the link to be in use again", every=0.2)


def test_busy_and_frozen_controller_takes_no_link_down(sfc: Sfc, controller: Controller) -> None:
    sfc.add(CHAIN)
    history, logged = sfc.chain("pay")["history"], controller.log.read_text().count("loses its probes")
    with ExitStack() as undo, Stream(sfc.lab, "h-paris", "h-vienna", PORT) as stream:
        for _ in range(4):
            undo.callback(undo.enter_context(subprocess.Popen(["sha256sum", "/dev/zero"])).kill)
        stream.start(1000)
        for datagrams in (100, 400, 1000):
            sfc.lab.freeze_controller()
            stream.wait_sent(datagrams)
            sfc.lab.thaw_controller()
            sfc.rest("GET", "audit")
            stream.wait_sent(400)
    assert (sfc.chain("pay")["history"], controller.log.read_text().count("loses its probes")) == (history, logged)


def test_delay_is_measured_and_a_detour_warned_of(sfc: Sfc) -> None:
    sfc.add(CHAIN)
    with faults.delayed(sfc.lab, "Berlin", "Vienna", 30):
        wait_until(lambda: "ask its carrier" in sfc.text("chains-links"), "a warning", every=0.5)
        slow, plain = (link(sfc, "Berlin", end)["measuredDelayMs"] for end in ("Vienna", "Frankfurt"))
        print(f"30 ms were measured as {slow}, and none as {plain}")
        assert plain < 15 < slow < 45 and not link(sfc, "Berlin", "Vienna").get("down")
    wait_until(lambda: "ask its carrier" not in sfc.text("chains-links"), "the warning to go", every=0.5)


def test_trace_shows_the_real_way_and_delivers_nothing(sfc: Sfc) -> None:
    plan = sfc.add(f"--protect {CHAIN}")["embedding"]
    sfc.add(f"--match proto=udp,dport={PORT + 1} routed h-paris h-vienna RFW,RNAT,FW2")
    before = chain_rules(sfc)
    with Capture(sfc.lab) as capture:
        trace = sfc.json("chain-trace pay")
        assert (trace["outcome"], trace["path"], trace["vnfs"]) == ("ARRIVED", plan["path"], plan["vnfs"])
        assert sfc.json("chain-trace routed")["asPlanned"]
        wire = capture.trace(bytes.fromhex("02534654"))
    assert set(plan["vnfs"]) <= set(wire.vnfs) and wire.delivered == [] and "ch" not in wire.zones
    assert chain_rules(sfc) == before

    for node in sfc.lab.layout.switches:
        # The traps for a lost probe would expire in the middle of a later test.
        sfc.undo.callback(sfc.lab.ofctl, "del-flows", node, "dl_src=02:53:46:54:00:00/ff:ff:ff:ff:00:00")
    sfc.configure(linkProbeMs=0)
    sfc.lab.mute_link("Berlin", "Vienna")
    trace = sfc.json("chain-trace pay")
    assert (trace["outcome"], trace["path"][-1]) == ("DIED", "Berlin") and "Vienna" in trace["detail"]
    assert chain_rules(sfc) != before, "a trap waits for the lost probe"
    assert sfc.json("chains-audit")["summary"]["VIOLATION"] == 0

    divert(sfc, "Paris", sfc.lab.layout.host("h-paris").ports[0].number + 100)
    wait_until(lambda: sfc.json("chain-trace pay")["path"] == ["Paris"], "the trace to end where it is diverted")
