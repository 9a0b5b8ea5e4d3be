"""Describes a layout to ONOS, in the same network configuration that an operator would write."""
from lab.common import APP, Json
from lab.layout import Host, Layout, Link, Switch

FIRST_CHAIN_PORT = 10000


def network(layout: Layout) -> Json:
    catalogue = {key: layout.scenario[key] for key in ("functions", "zones") if layout.scenario.get(key)}
    zoned = [{"a": link.a.switch.name, "b": link.b.switch.name, "zones": link.spec["zones"]}
             for link in layout.links if link.spec.get("zones")]
    return {
        "devices": {switch.device: _device(switch) for switch in layout.switches.values()},
        "hosts": {host.id: _host(layout, host) for host in layout.hosts.values()},
        "links": {f"{a}-{b}": _link(link) for link in layout.links for a, b in ((link.a, link.b), (link.b, link.a))},
        "apps": {APP: {"catalogue": catalogue | ({"links": zoned} if zoned else {})}}}


def bare_network(layout: Layout) -> Json:
    """Names, places and links only. Zones and VNFs are left for the user to describe."""
    return {"devices": {switch.device: {"basic": _device(switch)["basic"]} for switch in layout.switches.values()},
            "hosts": {host.id: _host(layout, host) for host in layout.hosts.values() if not host.function},
            "links": network(layout)["links"]}


def chains(layout: Layout) -> list[Json]:
    """The scenario's chains between the lab's hosts. Several may join the same two, so each gets a UDP port."""
    return [{key: value for key, value in chain.items() if key not in ("fromHost", "toHost", "state", "embedding")}
            | {end: layout.end_host(layout.switch(chain[end])) for end in ("from", "to")}
            | {"match": chain.get("match") or f"proto=udp,dport={port}"}
            for port, chain in enumerate(layout.scenario.get("chains", []), FIRST_CHAIN_PORT)]


def _annotations(entries: Json) -> Json:
    return {"annotations": {"entries": {key: str(value) for key, value in entries.items() if value not in (None, "")}}}


def _resources(spec: Json) -> str:
    stated = spec.get("resources", {})
    return stated if isinstance(stated, str) else ",".join(f"{name}={amount}" for name, amount in stated.items())


def _device(switch: Switch) -> Json:
    place = {key: switch.spec[key] for key in ("latitude", "longitude") if key in switch.spec}
    return {"basic": {"name": switch.name} | place,
            **_annotations({"zone": ",".join(switch.zones), "sfc.cpu": switch.spec.get("cpu"),
                            "sfc.maxRules": switch.spec.get("maxRules"), "sfc.resources": _resources(switch.spec)})}


def pinned(host: Host) -> Json:
    """The `basic` entry of a host whose place and addresses ONOS is told, and does not learn."""
    return {"name": host.name, "locations": [str(host.ports[0])]} | ({"ips": [host.ip, host.ip6]} if host.ip else {})


def _host(layout: Layout, host: Host) -> Json:
    if not host.function:
        return {"basic": pinned(host) if layout.scenario.get("pinHosts") else {"name": host.name}}
    return {"basic": pinned(host),
            **_annotations({"sfc.function": host.function, "zone": ",".join(host.spec.get("zones", [])),
                            "sfc.cpu": host.spec.get("cpu"), "sfc.mode": host.spec.get("mode"),
                            "sfc.portMbps": host.spec.get("portMbps"), "sfc.resources": _resources(host.spec),
                            "sfc.returnPort": host.ports[1].number if host.ports[1:] else None, "sfc.nat": host.nat})}


def _link(link: Link) -> Json:
    scales = (("bandwidth", "mbps", 1), ("latency", "delayMs", 1e6))
    return {"basic": {key: round(link.spec[source] * scale) for key, source, scale in scales if source in link.spec}}
