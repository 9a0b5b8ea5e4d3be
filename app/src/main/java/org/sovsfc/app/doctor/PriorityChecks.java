package org.sovsfc.app.doctor;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onlab.packet.EthType.EtherType;
import org.onlab.packet.ICMP6;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.sovsfc.api.Need;

/** Finds other rules that can take IP traffic before a chain's rules do. */
public final class PriorityChecks {
    /** A switch reports a VLAN's ethertype for a frame with more tags than it parses. */
    private static final Set<EtherType> MAY_HOLD_IP =
            Set.of(EtherType.IPV4, EtherType.IPV6, EtherType.VLAN, EtherType.QINQ);
    private static final Set<Byte> NEIGHBOUR_DISCOVERY = Set.of(ICMP6.ROUTER_SOLICITATION, ICMP6.ROUTER_ADVERTISEMENT,
            ICMP6.NEIGHBOR_SOLICITATION, ICMP6.NEIGHBOR_ADVERTISEMENT);
    private static final List<Instruction> PUNT = List.of(Instructions.createOutput(PortNumber.CONTROLLER));

    private PriorityChecks() {
    }

    /**
     * One need for each owner of such rules on a switch.
     *
     * @param foreign the switch's entries that are not the app's
     * @param owner the app whose rule it is, if ONOS holds it
     */
    public static List<Need> of(String name, Collection<FlowEntry> foreign, int priority,
                                Function<FlowEntry, Optional<String>> owner) {
        return foreign.stream().filter(entry -> entry.table().equals(IndexTableId.of(0))
                        && entry.priority() >= priority && mayTakeIp(entry))
                .collect(Collectors.groupingBy(entry -> owner.apply(entry).orElse(""), TreeMap::new,
                        Collectors.toList()))
                .entrySet().stream().map(rules -> need(name, rules.getKey(), rules.getValue(), priority))
                .collect(Collectors.toList());
    }

    private static Need need(String name, String owner, List<FlowEntry> rules, int priority) {
        FlowEntry worst = rules.stream().max(Comparator.comparing((FlowEntry rule) -> !drops(rule))
                .thenComparing(FlowEntry::priority)).orElseThrow();
        String detail = "switch " + name + " has " + (rules.size() == 1 ? "a rule" : rules.size() + " rules")
                + (owner.isEmpty() ? " unknown to ONOS" : " of " + owner) + " that can "
                + (drops(worst) ? "drop" : "take") + " a chain's traffic first: rule "
                + Long.toHexString(worst.id().value()) + " (priority " + worst.priority() + ") matches "
                + (worst.selector().criteria().isEmpty() ? "everything" : worst.selector().criteria());
        String remedy = (owner.isEmpty() ? "delete such rules on the switch (ovs-ofctl -O OpenFlow13 dump-flows BRIDGE "
                + "lists them)" : "stop that app") + ", or keep them below priority " + priority
                + "; chains-audit shows which chains they touch";
        return drops(worst) ? Need.advice(Need.Kind.RULE_PRIORITY, name, detail, remedy)
                : Need.problem(Need.Kind.RULE_PRIORITY, name, detail, remedy);
    }

    private static boolean mayTakeIp(FlowEntry entry) {
        EthTypeCriterion type = (EthTypeCriterion) entry.selector().getCriterion(Criterion.Type.ETH_TYPE);
        Icmpv6TypeCriterion icmp = (Icmpv6TypeCriterion) entry.selector().getCriterion(Criterion.Type.ICMPV6_TYPE);
        boolean ordinaryPunt = icmp != null && NEIGHBOUR_DISCOVERY.contains((byte) icmp.icmpv6Type())
                && entry.treatment().allInstructions().equals(PUNT);
        return !ordinaryPunt && (type == null
                || MAY_HOLD_IP.stream().anyMatch(each -> each.ethType().equals(type.ethType())));
    }

    private static boolean drops(FlowEntry entry) {
        TrafficTreatment treatment = entry.treatment();
        return treatment.tableTransition() == null
                && treatment.allInstructions().stream().allMatch(each -> each.type() == Instruction.Type.NOACTION);
    }
}
