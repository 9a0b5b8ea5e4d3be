package org.sovsfc.app.simulation;

import java.util.Optional;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.sovsfc.app.hosts.HostProber;
import org.sovsfc.engine.traffic.Prefix;

/** The hosts' ARP, and what ONOS makes of it: a host is wherever its last frame came in, until that switch goes. */
final class FakeHosts implements HostProber {
    private static final int LONGEST_QUIET_MS = 3000;

    private final Rig rig;

    FakeHosts(Rig rig) {
        this.rig = rig;
    }

    /** A host asks for some other address, and so names one of its own. */
    void announce(Part host, Ip4Address own) {
        arrive(host, host.ports.get(0), own, false);
    }

    /** A flooded copy of its frame comes in over a link that ONOS has lost. */
    void flood(Part host, ConnectPoint port) {
        if (rig.world.behind(port).filter(link -> link.lost).isPresent()) {
            arrive(host, port, host.address, false);
        }
    }

    void connectionChanged(FakeSwitch device) {
        for (Part host : rig.world.all(Part.Kind.HOST)) {
            if (device.connected()) {
                rig.outside.after(rig.random.nextInt(LONGEST_QUIET_MS), () -> announce(host, host.address));
            } else if (host.listedAt.filter(port -> port.deviceId().equals(device.id)).isPresent()) {
                host.listedAt = Optional.empty();
                host.secondAddressListed = false;
            }
        }
    }

    @Override
    public void ask(ConnectPoint port, HostId asked, Prefix address) {
        Ip4Address wanted = Ip4Address.valueOf(address.address());
        over(port, () -> rig.world.behind(port).ifPresent(part -> {
            if (part.kind == Part.Kind.LINK) {
                ConnectPoint far = part.opposite(port);
                over(far, () -> rig.leader().ifPresent(leader -> leader.tracker.echoed(far, address)));
            } else if (part.kind == Part.Kind.HOST && part.has(wanted.toInt())
                    && (asked.mac().equals(part.mac) || asked.mac().equals(MacAddress.BROADCAST))) {
                arrive(part, port, wanted, true);
            }
        }));
    }

    private void arrive(Part host, ConnectPoint port, Ip4Address own, boolean answer) {
        over(port, () -> {
            boolean newAddress = !own.equals(host.address) && !host.secondAddressListed;
            if (newAddress || !host.listedAt.equals(Optional.of(port))) {
                rig.clock.log(() -> "ONOS finds " + host + " at " + port + " with " + own);
                host.listedAt = Optional.of(port);
                host.secondAddressListed |= newAddress;
                rig.worldChanged();
            }
            rig.leader().ifPresent(leader ->
                    leader.tracker.heard(port, HostId.hostId(host.mac), Prefix.of(own.toOctets()), answer));
        });
    }

    /** Packets to and from the controller share a switch's channel with its rules. */
    private void over(ConnectPoint port, Runnable task) {
        Optional.ofNullable(rig.switches.get(port.deviceId()).channel()).ifPresent(channel -> channel.run(task));
    }
}
