"""Other traffic between a chain's two hosts. With rules for their MAC pair in place, a missing fence is a real leak."""
from harness import Sfc
from lab.common import wait_until
from lab.layout import Port
from lab.packets import Stream, probe

APP = "org.example.unclaimed"
PORT = 4999
FORWARDER_PRIORITY = 10


def keep_flowing(sfc: Sfc, source: str, destination: str, port: int = PORT) -> Stream:
    """
    Runs UDP over IPv4 until the test ends, and returns once the forwarder's own rules carry it all the way. Beside a
    chain that claims this port too, it must start first, and the rules expire after 10 s of being passed over.
    """
    def carried() -> bool:
        way = probe(sfc.lab, source, destination, port)
        return destination in way.delivered and not way.controller
    wait_until(carried, f"the forwarder's rules from {source} to {destination}")
    stream = sfc.undo.enter_context(Stream(sfc.lab, source, destination, port)).start(10)
    return stream


def hold_rules(sfc: Sfc, source: str, destination: str, via: tuple[str, ...] = ("Zurich",)) -> None:
    """
    Until the test ends, another app's standing rules carry every frame of the MAC pair through the nodes `via`,
    whatever its addresses and tags, just above the forwarder. They need no traffic, so they suit any chain.
    """
    layout = sfc.lab.layout
    sender, receiver = layout.host(source), layout.host(destination)
    nodes = [sender.switch.name, *via, receiver.switch.name]
    ports: list[Port] = [sender.ports[0]]
    for here, there in zip(nodes, nodes[1:]):
        link = layout.between(here, there)[0]
        ports += [link.a, link.b] if link.a.switch is layout.switch(here) else [link.b, link.a]
    ports.append(receiver.ports[0])
    priority, pair = FORWARDER_PRIORITY + 1, f"dl_src={sender.mac},dl_dst={receiver.mac}"

    def held() -> list[bool]:
        return [any(f"priority={priority}," in rule and pair in rule for rule in sfc.flows(node)) for node in nodes]
    sfc.undo.callback(wait_until, lambda: not any(held()), "the standing rules to go")
    app = f"{APP}.{source}.{destination}"
    sfc.undo.callback(sfc.lab.onos.rest, "DELETE", f"/onos/v1/flows/application/{app}")
    sfc.lab.onos.rest("POST", f"/onos/v1/flows?appId={app}", {"flows": [{
        "deviceId": entry.switch.device, "priority": priority, "isPermanent": True,
        "selector": {"criteria": [{"type": "IN_PORT", "port": entry.number}, {"type": "ETH_SRC", "mac": sender.mac},
                                  {"type": "ETH_DST", "mac": receiver.mac}]},
        "treatment": {"instructions": [{"type": "OUTPUT", "port": str(leaving.number)}]}}
        for entry, leaving in zip(ports[::2], ports[1::2])]})
    wait_until(lambda: all(held()), "the standing rules")
