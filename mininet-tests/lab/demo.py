"""Requests a chain without and with sovereignty, one that cannot be met and a protected one, and follows packets."""
import itertools
import json
import textwrap
from contextlib import ExitStack
from typing import Iterable

from lab.common import Json, LabError
from lab.host_setup import SIGNATURE
from lab.packets import Capture, Stream, Trace, probe
from lab.running import Lab

SOURCE, DESTINATION = "h-paris", "h-vienna"
SOVEREIGN = "--process-in de --transit-in eu "
REQUESTS = (
    ("anywhere", 5001, "", "ACTIVE", "A firewall and a DPI from Paris to Vienna, by the quickest way"),
    ("sovereign", 5002, SOVEREIGN, "ACTIVE", "The same, processed in Germany and never outside the EU"),
    ("impossible", 5003, SOVEREIGN + "--max-latency 6ms ", "REJECTED", "The same, as quick as only Zurich allows"))
NEXT = """
The packets did what the plan says. The lab is still up; try:
  ./sovsfc lab onos 'chain-explain impossible'   what would admit it
  ./sovsfc lab link Paris Frankfurt down         then: ./sovsfc lab onos 'chains sovereign'
  ./sovsfc lab onos chains-audit                 check the switches' own tables
  ./sovsfc lab down                              end it
"""


def run(lab: Lab) -> None:
    for number, (name, port, policy, state, story) in enumerate(REQUESTS, 1):
        command = f"chain-add --mbps 50 {policy}--match proto=udp,dport={port} {name} {SOURCE} {DESTINATION} FW,DPI"
        print(f"\n{number}. {story}\n   onos> {command}")
        print(textwrap.indent(lab.onos.cli(command).stdout.rstrip(), "   "), flush=True)
        chain = json.loads(lab.onos.cli(f"chains -j {name}").stdout)
        if chain.get("state") != state:
            raise LabError(f"the demo failed: {name} should be {state}, but ONOS says {chain}")
        trace = probe(lab, SOURCE, DESTINATION, port)
        print(_observed(trace))
        if faults := differences(lab, chain, trace):
            raise LabError(f"the demo failed: the packet of {name} {'; '.join(faults)}")
        if trace.delivered:
            caught = probe(lab, SOURCE, DESTINATION, port, payload=SIGNATURE.encode())
            if caught.delivered or caught.vnfs != trace.vnfs:
                raise LabError(f"the demo failed: the DPI of {name} did not stop a packet that holds {SIGNATURE}")
            print(f'     a packet that holds "{SIGNATURE}" ended in {caught.vnfs[-1]}')
    _cut_under_protection(lab)
    print(NEXT)


def _cut_under_protection(lab: Lab) -> None:
    name, port, link = "protected", 5004, ("Berlin", "Vienna")
    command = f"chain-add --protect {SOVEREIGN}--match proto=udp,dport={port} {name} {SOURCE} {DESTINATION} FW,DPI"
    print(f"\n{len(REQUESTS) + 1}. With a standby: ONOS is halted, and {'-'.join(link)} is cut\n   onos> {command}")
    print(textwrap.indent(lab.onos.cli(command).stdout.rstrip(), "   "), flush=True)
    before = probe(lab, SOURCE, DESTINATION, port)
    with ExitStack() as undo, Stream(lab, SOURCE, DESTINATION, port) as stream:
        stream.start(1000).wait_flowing()
        if lab.controllers:
            lab.freeze_controller()
            undo.callback(lab.thaw_controller)
        undo.callback(lab.set_link, *link, up=True)
        lab.set_link(*link, up=False)
        with Capture(lab) as capture:
            after = capture.trace(stream.marker_of(stream.wait_flowing(50, timeout=5)))
        print(f"{_observed(after)}, after a gap of {stream.longest_gap_ms():.0f} ms")
    if after.vnfs != before.vnfs or after.links == before.links:
        raise LabError(f"the demo failed: the packets of {name} did not go round the cut and through the same VNFs")


def differences(lab: Lab, chain: Json, trace: Trace) -> list[str]:
    """Where a packet's trace departs from its chain's embedding; without one it must stop where it entered."""
    names = {switch.device: switch.name for switch in lab.layout.switches.values()}
    if embedding := chain.get("embedding"):
        path = (names.get(node, node) for segment in embedding["segments"] for node in segment)
        planned = ([name for name, _ in itertools.groupby(path)], embedding["vnfs"], [chain["to"]])
    else:
        planned = ([lab.layout.host(chain["from"]).switch.name], [], [])
    observed = (trace.switches, trace.vnfs, trace.delivered)
    faults = [f"{verb} {_list(seen)} instead of {_list(wanted)}"
              for verb, seen, wanted in zip(("crossed", "passed", "reached"), observed, planned) if seen != wanted]
    return faults + (["reached the controller"] if trace.controller else [])


def _list(names: Iterable[str]) -> str:
    return " > ".join(names) or "none"


def _observed(trace: Trace) -> str:
    return f"""   Captured on the wire:
     switches   {_list(trace.switches)}
     VNFs       {_list(trace.vnfs)}
     countries  {_list(trace.zones)}
     {f'delivered to {trace.delivered[0]}' if trace.delivered else 'dropped'}"""
