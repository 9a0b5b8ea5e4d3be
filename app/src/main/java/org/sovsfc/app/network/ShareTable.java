package org.sovsfc.app.network;

import java.util.Optional;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TableId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;

/**
 * The table in which a split chain's ingress switch deals packets out to the shares. The gates stay in table 0 as any
 * chain's, among the fences of their neighbours, and send packets there with a tag. Inside the app that table is a
 * port: a gate sends to {@link #PORT}, and the table's rules listen at it.
 */
public final class ShareTable {
    /** No rule of a switch can name this port, so it is free for the purpose. */
    public static final PortNumber PORT = PortNumber.TABLE;
    public static final int ID = 100;

    private ShareTable() {
    }

    /** Whether it is one of the tables that the app writes to. */
    public static boolean isUsed(TableId table) {
        return table.equals(IndexTableId.of(0)) || table.equals(IndexTableId.of(ID));
    }

    /** Sets a rule's table, match and actions as its switch is to have them. */
    public static FlowRule.Builder write(TrafficSelector match, TrafficTreatment treatment, FlowRule.Builder flow) {
        Criterion here = Criteria.matchInPort(PORT);
        flow.forTable(0).withSelector(match).withTreatment(treatment);
        if (match.criteria().contains(here)) {
            TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
            match.criteria().stream().filter(each -> !each.equals(here)).forEach(selector::add);
            flow.forTable(ID).withSelector(selector.build());
        } else if (treatment.immediate().contains(Instructions.createOutput(PORT))) {
            flow.withTreatment(actions(treatment).transition(ID).build());
        }
        return flow;
    }

    /** The match of a switch's rule in the app's terms. One that names a port in that table cannot be read. */
    public static TrafficSelector selector(FlowRule flow) {
        if (!flow.table().equals(IndexTableId.of(ID))) {
            return flow.selector();
        }
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder(flow.selector()).matchInPort(PORT);
        Optional.ofNullable(flow.selector().getCriterion(Criterion.Type.IN_PORT))
                .ifPresent(port -> selector.add(Untranslated.criterion(flow.deviceId(), port.toString())));
        return selector.build();
    }

    /** The same for its actions. */
    public static TrafficTreatment treatment(FlowRule flow) {
        TrafficTreatment treatment = flow.treatment();
        return treatment.tableTransition() == null || treatment.tableTransition().tableId() != ID
                || !treatment.deferred().isEmpty() ? treatment : actions(treatment).setOutput(PORT).build();
    }

    private static TrafficTreatment.Builder actions(TrafficTreatment treatment) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
        treatment.meters().forEach(actions::add);
        treatment.immediate().stream().filter(each -> !each.equals(Instructions.createOutput(PORT))
                && each.type() != Instruction.Type.NOACTION).forEach(actions::add);
        return actions;
    }
}
