"""The shell commands that turn a bare network namespace into an end host or a VNF."""
import ipaddress

from lab.layout import Host

BLOCKED_PORT = 23
GUARDED_PORT = 8443
SIGNATURE = "MALWARE"

# Set before a host has interfaces, so that it never speaks unasked.
QUIET = """
sysctl -qw net.ipv6.conf.default.accept_dad=0 net.ipv6.conf.default.router_solicitations=0
sysctl -qw net.ipv4.conf.all.rp_filter=0 net.ipv4.conf.default.rp_filter=0
sysctl -qw net.ipv4.conf.all.send_redirects=0 net.ipv4.conf.default.send_redirects=0
"""

ANNOUNCE = "sysctl -qw net.ipv4.conf.eth0.arp_notify=1 net.ipv6.conf.eth0.ndisc_notify=1\n"

FORWARD = "sysctl -qw net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1\n"

# Only the guarded port is stateful: a stateful rule breaks TCP on a one-way chain, whose replies it never sees.
FIREWALL = f"""
nft -f - <<'EOF'
table inet firewall {{
  chain forward {{
    type filter hook forward priority 0;
    meta l4proto {{ tcp, udp }} th dport {BLOCKED_PORT} counter drop
    meta l4proto {{ tcp, udp }} th dport {GUARDED_PORT} ct state invalid counter drop
    meta l4proto {{ tcp, udp }} th sport {GUARDED_PORT} ct state != established counter drop
  }}
}}
EOF
"""

INSPECTION = "".join(f"{tool} -A FORWARD -m string --algo kmp --string {SIGNATURE} -j DROP\n"
                     for tool in ("iptables", "ip6tables"))

# A bridge that sends back what it gets, tags and LLDP too, after showing it to the IP netfilter hooks. It drops
# address resolution, or ONOS would take every host whose broadcast came back to have moved here.
# IPv6 fragments pass untracked: when Linux has reassembled them, it sends them on with an earlier IPv4 packet's tag.
BRIDGE = """
ip link add br0 type bridge group_fwd_mask 0x4000 mcast_snooping 0 nf_call_iptables 1 nf_call_ip6tables 1
sysctl -qw net.bridge.bridge-nf-filter-vlan-tagged=1 net.ipv6.conf.br0.addr_gen_mode=1
nft -f - <<'EOF'
table bridge quiet {
  chain forward {
    type filter hook forward priority 0;
    meta protocol arp drop
    icmpv6 type { nd-neighbor-solicit, nd-neighbor-advert } drop
  }
  chain output {
    type filter hook output priority 0; policy drop;
  }
}
table ip6 fragments {
  chain prerouting {
    type filter hook prerouting priority -450;
    exthdr frag exists notrack
  }
}
EOF
"""


def script(host: Host) -> str:
    if not host.function:
        return _addresses(host, 8) + ANNOUNCE + "ip route add default dev eth0\nip -6 route add default dev eth0\n"
    return (_router(host) if host.routed else _bridge(host)) + _function(host, host.function.upper())


def _addresses(host: Host, prefix_length: int) -> str:
    # The userspace datapath passes on packets whose checksums were left to the hardware.
    return f"""
ethtool -K eth0 tx off
ip address add {host.ip}/{prefix_length} dev eth0
ip address add {host.ip6}/64 dev eth0
"""


def _router(vnf: Host) -> str:
    return _addresses(vnf, 16) + FORWARD + """
ip route add default via 10.64.255.254
ip -6 route add default via fd00:64::ffff
"""


def _bridge(vnf: Host) -> str:
    hairpin = "on" if len(vnf.ports) == 1 else "off"
    return BRIDGE + "".join(f"""
sysctl -qw net.ipv6.conf.eth{index}.disable_ipv6=1
ip link set eth{index} master br0
ip link set eth{index} type bridge_slave learning off hairpin {hairpin}
""" for index in range(len(vnf.ports))) + "ip link set br0 up\n"


def _function(vnf: Host, function: str) -> str:
    return ((FIREWALL if "FW" in function else "") + (INSPECTION if "DPI" in function else "")
            + (_nat(vnf, vnf.nat) if vnf.nat else ""))


def _nat(vnf: Host, prefix: str) -> str:
    pool = ipaddress.ip_network(prefix, strict=False)
    family, gateway = ("ip", "169.254.0.1") if pool.version == 4 else ("ip6", "fe80::1")
    margin = 1 if pool.num_addresses > 2 else 0
    action = "masquerade" if prefix == f"{vnf.ip}/32" else f"snat to {pool[margin]}-{pool[-1 - margin]}"
    # A bridge looks up a route and a neighbour for each reply whose destination it has translated back.
    way_back = "" if vnf.routed else FORWARD + f"""
ip neighbour add {gateway} lladdr 02:00:00:ff:ff:ff dev br0
ip -{pool.version} route add default via {gateway} dev br0 onlink
"""
    return way_back + f"""
nft -f - <<'EOF'
table {family} nat {{
  chain prerouting {{
    type nat hook prerouting priority -100;
  }}
  chain postrouting {{
    type nat hook postrouting priority 100;
    counter {action}
  }}
}}
EOF
"""
