package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP;
import org.onlab.packet.ICMP6;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.engine.traffic.Flow;

/** What a switch's table does with one frame: where it may send it, or why it sends it nowhere. */
public final class NextStep {
    /** The source addresses of a trace's probes are locally administered, and differ in their last 16 bits. */
    public static final long PROBE_SOURCES = 0x0253_4654_0000L;
    public static final long PROBE_MASK = 0xffff_ffff_0000L;

    private final List<Output> outputs = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private boolean blind;

    /** One way out. */
    @AutoValue
    public abstract static class Output {
        /** A port of the switch, or a reserved one such as that of the controller. */
        public abstract PortNumber port();

        public abstract OptionalInt vlan();

        /** How many buckets of failover groups the switch has passed over when it sends the frame here. */
        public abstract int failovers();
    }

    /**
     * @param flow one packet's addresses, protocol and ports
     * @param isUp tells which buckets of a failover group the switch may take
     */
    public NextStep(ReportedTable table, String switchName, ConnectPoint in, Ethernet frame, Flow flow,
                    Predicate<PortNumber> isUp) {
        short vlan = frame.getVlanID();
        Headers headers = Headers.of(List.of(flow))
                .and(Cube.onVlan(vlan > 0 ? OptionalInt.of(vlan) : OptionalInt.empty())
                        .with(Field.ETH_SRC, frame.getSourceMAC().toLong())
                        .with(Field.ETH_DST, frame.getDestinationMAC().toLong()).with(Field.DSCP, 0).with(Field.ECN, 0)
                        .with(Field.ICMP_TYPE, flow.src().ipv6() ? ICMP6.ECHO_REQUEST : ICMP.TYPE_ECHO_REQUEST)
                        .with(Field.ICMP_CODE, 0));
        TableIndex index = new TableIndex(device -> table, Map.of());
        if (index.isEmpty(in.deviceId())) {
            blind = true;
            faults.add("reach " + switchName + ", whose table cannot be read");
        } else {
            new Recorder(index, switchName, isUp).process(TracedPackets.entering(in, headers));
        }
    }

    /** Whether a rule takes only a trace's probes, and sends them only to the controller. */
    static boolean isTrap(FlowEntry flow) {
        Criterion source = flow.selector().getCriterion(Criterion.Type.ETH_SRC);
        return source != null && (((EthCriterion) source).mac().toLong() & PROBE_MASK) == PROBE_SOURCES
                && flow.treatment().tableTransition() == null && flow.treatment().allInstructions().stream()
                        .allMatch(action -> action.type() == Instruction.Type.L2MODIFICATION
                                || action.equals(Instructions.createOutput(PortNumber.CONTROLLER)));
    }

    /** None if some of what the table does cannot be read. */
    public List<Output> outputs() {
        return outputs;
    }

    public boolean isBlind() {
        return blind;
    }

    /** Why there is none, in words that follow "packets like it". */
    public String fault() {
        return faults.isEmpty() ? "are dropped" : faults.get(0);
    }

    private final class Recorder implements Pipeline.Fates {
        private final Predicate<PortNumber> isUp;

        private final TableIndex index;
        private final String switchName;

        Recorder(TableIndex index, String switchName, Predicate<PortNumber> isUp) {
            this.index = index;
            this.switchName = switchName;
            this.isUp = isUp;
        }

        void process(TracedPackets packets) {
            new Pipeline(index.at(packets.port(), packets.headers(), Sketch.of(packets.headers())), switchName, this)
                    .process(packets);
        }

        @Override
        public Headers followed(Entry entry, Headers offered) {
            return offered;
        }

        @Override
        public void droppedByRule(TracedPackets packets, String how) {
            faults.add(how);
        }

        @Override
        public void output(TracedPackets packets, PortNumber port) {
            int tag = packets.headers().hull().outerTag().orElse(0) & 0xfff;
            if (port.equals(ShareTable.PORT) && packets.earlier().isEmpty()) {
                process(packets.toBuilder().port(new ConnectPoint(packets.port().deviceId(), port)).earlier(packets)
                        .build());
            } else if (!blind) {
                outputs.add(new AutoValue_NextStep_Output(port.equals(PortNumber.IN_PORT) ? packets.switchPort().port()
                        : port, tag == 0 ? OptionalInt.empty() : OptionalInt.of(tag),
                        packets.failovers().count()));
            }
        }

        @Override
        public void dropped(TracedPackets packets, String how) {
            faults.add(how);
        }

        @Override
        public void unreadable(TracedPackets packets, String what) {
            if (!packets.headers().isEmpty()) {
                blind = true;
                outputs.clear();
                faults.add(0, what);
            }
        }

        @Override
        public boolean isDown(TracedPackets packets, PortNumber port) {
            return !isUp.test(port);
        }

        @Override
        public TracedPackets failedOver(TracedPackets packets, Optional<PortNumber> watched) {
            return packets.toBuilder().failovers(packets.failovers().and(Set.of(), Optional.empty())).build();
        }
    }
}
