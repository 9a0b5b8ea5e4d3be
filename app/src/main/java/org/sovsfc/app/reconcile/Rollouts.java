package org.sovsfc.app.reconcile;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.RuleCompiler;

/** The rollouts of all chains, what they share, and which of them are due to be advanced. */
final class Rollouts {
    final Loop loop;
    final RuleCompiler compiler;
    final SwitchTables tables;
    final HeadStart headStart;
    final GapFinder gaps = new GapFinder();
    final Conflicts conflicts = new Conflicts(this);

    private final Supplier<Settings> settings;
    private final Map<String, ChainRollout> chains = new LinkedHashMap<>();
    /** The chains that others may have to wait for. */
    private final Set<ChainRollout> changing = new LinkedHashSet<>();
    /** The chains that wait for those. */
    private final Set<ChainRollout> parked = new LinkedHashSet<>();
    private final Set<String> due = new LinkedHashSet<>();
    private RolloutListener listener;
    private long wakeMs;

    Rollouts(Loop loop, Fabric fabric, Supplier<Settings> settings) {
        this.loop = loop;
        this.settings = settings;
        this.headStart = new HeadStart(loop);
        this.compiler = new RuleCompiler(settings.get().priority());
        this.tables = new SwitchTables(fabric, loop, settings, this::listed);
    }

    void start(List<RolloutOrder> stored, Set<String> confirmed, RolloutListener reportTo) {
        listener = reportTo;
        give(stored, (chain, order) -> chain.inherit(order, confirmed.contains(order.desired.id())));
        loop.after(settings().retryMs(), () -> {
            tables.endStart();
            chains.keySet().forEach(this::advanceSoon);
        });
    }

    /** No chain takes a step before all have their orders. */
    void give(List<RolloutOrder> orders, BiConsumer<ChainRollout, RolloutOrder> how) {
        for (RolloutOrder order : orders) {
            ChainRollout chain = chains.computeIfAbsent(order.desired.id(), id -> new ChainRollout(this));
            how.accept(chain, order);
            include(changing, chain, chain.isChanging());
            due.add(order.desired.id());
        }
        advanceDue();
    }

    void setShut(String id, boolean shut) {
        // At once: the next order may be waiting already, and would open the gates before they had closed.
        Optional.ofNullable(chains.get(id)).ifPresent(chain -> {
            chain.setShut(shut);
            advance(chain);
        });
    }

    private void listed(DeviceId device, TableListing listing, boolean surprise) {
        if (surprise) {
            advanceSoon(device);
        }
        gaps.examine(device, listing, surprise, listener);
    }

    /** The chains that have to do with a switch, and those that wait for others. */
    void advanceSoon(DeviceId device) {
        chains.values().stream().filter(chain -> parked.contains(chain) || chain.concerns(device))
                .forEach(ChainRollout::rulesChanged);
    }

    void advanceSoon(String id) {
        if (due.isEmpty()) {
            loop.run(this::advanceDue);
        }
        due.add(id);
    }

    private void advanceDue() {
        List<ChainRollout> now = due.stream().map(chains::get).filter(Objects::nonNull).collect(Collectors.toList());
        due.clear();
        tables.forgetGoneGates();
        boolean wake = now.stream().anyMatch(chain -> changing.contains(chain) && !parked.contains(chain));
        now.forEach(this::advance);
        if (wake) {
            parked.forEach(ChainRollout::rulesChanged);
        }
    }

    private void advance(ChainRollout chain) {
        include(parked, chain, chain.advance());
        include(changing, chain, chain.isChanging());
        if (!parked.isEmpty() && wakeMs <= loop.nowMs()) {
            wakeMs = loop.nowMs() + settings().retryMs();
            loop.after(settings().retryMs() + 1L, () -> parked.forEach(ChainRollout::rulesChanged));
        }
    }

    private static void include(Set<ChainRollout> set, ChainRollout chain, boolean belongs) {
        if (belongs) {
            set.add(chain);
        } else {
            set.remove(chain);
        }
    }

    void drop(String id) {
        chains.remove(id);
    }

    Stream<ChainRollout> chains() {
        return chains.values().stream();
    }

    Stream<ChainRollout> changing() {
        return changing.stream();
    }

    RolloutListener listener() {
        return listener;
    }

    Settings settings() {
        return settings.get();
    }
}
