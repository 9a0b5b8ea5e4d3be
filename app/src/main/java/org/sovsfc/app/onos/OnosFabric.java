package org.sovsfc.app.onos;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperation;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.sovsfc.app.reconcile.Fabric;
import org.sovsfc.app.steering.Rule;

/** The switches, through ONOS's flow rule service. Success means that the switch has answered a barrier. */
public final class OnosFabric implements Fabric {
    private final ApplicationId app;
    private final FlowRuleService flows;

    public OnosFabric(ApplicationId app, FlowRuleService flows) {
        this.app = app;
        this.flows = flows;
    }

    @Override
    public void add(DeviceId device, List<Rule> rules, Consumer<Collection<Rule>> answer) {
        apply(rules, FlowRuleOperations.Builder::add, answer);
    }

    @Override
    public void remove(DeviceId device, List<Rule> rules, Consumer<Collection<Rule>> answer) {
        apply(rules, FlowRuleOperations.Builder::remove, answer);
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<Rule>> answer) {
        // ONOS's flow store cannot say what a switch has.
    }

    private void apply(List<Rule> rules, BiConsumer<FlowRuleOperations.Builder, FlowRule> operation,
                       Consumer<Collection<Rule>> answer) {
        FlowRuleOperations.Builder batch = FlowRuleOperations.builder();
        rules.forEach(rule -> operation.accept(batch, DefaultFlowRule.builder().fromApp(app).forDevice(rule.device())
                .forTable(0).withPriority(rule.priority()).withSelector(rule.selector()).withTreatment(rule.treatment())
                .makePermanent().build()));
        flows.apply(batch.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                answer.accept(List.of());
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                Set<List<Object>> keys = failed.stages().stream().flatMap(Set::stream).map(FlowRuleOperation::rule)
                        .map(rule -> Rule.of(rule).key()).collect(Collectors.toSet());
                List<Rule> refused = rules.stream().filter(rule -> keys.contains(rule.key()))
                        .collect(Collectors.toList());
                answer.accept(refused.isEmpty() ? rules : refused);
            }
        }));
    }

    /** Every entry that ONOS holds for the switch, whoever made it. */
    public Iterable<FlowEntry> entries(DeviceId device) {
        return flows.getFlowEntries(device);
    }

    /** Those that are ours and are not on their way out. */
    public List<FlowEntry> ownEntries(DeviceId device) {
        return StreamSupport.stream(entries(device).spliterator(), false).filter(entry -> entry.appId() == app.id()
                && entry.state() != FlowEntry.FlowEntryState.PENDING_REMOVE
                && entry.state() != FlowEntry.FlowEntryState.REMOVED).collect(Collectors.toList());
    }
}
