package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StoredChain;

/**
 * Counts the rules that each switch may have of the app: those that chains want, and those that they have given up
 * until they have gone. A rule that several want counts once. It has perimeters of its own, so that a chain can be
 * tried out together with what it does to the rules of its neighbours.
 */
final class TableLedger {
    private static final List<Function<StoredChain, ?>> SHAPES_RULES = List.of(StoredChain::request, StoredChain::ends,
            StoredChain::route, StoredChain::leaving, StoredChain::closed, StoredChain::withdrawing,
            StoredChain::outbid, StoredChain::nats, StoredChain::sourceWhereabouts,
            StoredChain::destinationWhereabouts);

    private final RuleCompiler compiler;
    private final Perimeters perimeters;
    private final Map<String, Holder> holders = new HashMap<>();
    private final Map<Rule.Key, Counted> counted = new HashMap<>();
    private final Map<DeviceId, Integer> counts = new HashMap<>();
    /** The chains whose wanted rules have to be made again. */
    private final Set<String> stale = new LinkedHashSet<>();
    private final Set<String> uncommitted = new LinkedHashSet<>();
    private TopologySnapshot topology = TopologySnapshot.EMPTY;
    private List<Counted> vnfGuards = List.of();
    private int rangeGuards;

    TableLedger(RuleCompiler compiler) {
        this.compiler = compiler;
        this.perimeters = new Perimeters(compiler);
    }

    void setTopology(TopologySnapshot next) {
        topology = next;
        vnfGuards = swap(vnfGuards, next.attachedVnfs().values().stream().flatMap(vnf -> compiler.guards(vnf).stream())
                .map(this::counted));
        holders.values().stream().map(holder -> holder.chain).filter(StoredChain::waiting)
                .forEach(chain -> stale.add(chain.id()));
    }

    /** How many every switch has. */
    void setRangeGuards(int count) {
        rangeGuards = count;
    }

    Optional<StoredChain> get(String id) {
        return Optional.ofNullable(holders.get(id)).map(holder -> holder.chain);
    }

    /** Takes the present form of a chain, or that nothing is left of it. */
    void put(String id, Optional<StoredChain> chain) {
        Optional<StoredChain> before = get(id);
        if (SHAPES_RULES.stream().anyMatch(aspect -> !before.map(aspect).equals(chain.map(aspect)))) {
            perimeters.put(id, chain);
            stale.add(id);
        }
        uncommitted.add(id);
        if (chain.isPresent()) {
            holders.computeIfAbsent(id, key -> new Holder()).chain = chain.get();
        } else if (before.isPresent()) {
            Holder gone = holders.remove(id);
            swap(gone.wanted, Stream.empty());
            swap(gone.ordered, Stream.empty());
        }
    }

    /** Puts all the chains, or else none and says where they do not fit. A switch that gains no rule never objects. */
    List<Overflow> putIfFitting(Collection<StoredChain> chains) {
        refresh();
        Map<DeviceId, Integer> before = new HashMap<>(counts);
        Map<String, Optional<StoredChain>> replaced = new LinkedHashMap<>();
        for (StoredChain chain : chains) {
            replaced.put(chain.id(), get(chain.id()));
            put(chain.id(), Optional.of(chain));
        }
        refresh();
        List<Overflow> overflows = overflows(before, device -> count(counts, device) - count(before, device));
        if (!overflows.isEmpty()) {
            replaced.forEach(this::put);
        }
        return overflows;
    }

    /** Where these rules alone would not fit. */
    List<Overflow> overflows(List<Rule> rules) {
        refresh();
        Map<DeviceId, Integer> added = new HashMap<>();
        rules.stream().filter(rule -> !counted.containsKey(rule.key()))
                .collect(Collectors.toMap(Rule::key, Rule::device, (one, same) -> one))
                .values().forEach(device -> added.merge(device, 1, Integer::sum));
        return overflows(counts, device -> count(added, device));
    }

    private List<Overflow> overflows(Map<DeviceId, Integer> before, Function<DeviceId, Integer> added) {
        List<Overflow> overflows = new ArrayList<>();
        topology.tableSizes().forEach((device, size) -> {
            int more = added.apply(device);
            if (more > 0 && rangeGuards + count(before, device) + more > size) {
                overflows.add(new Overflow(device, use(device, before), more));
            }
        });
        return overflows;
    }

    /**
     * Notes that the wanted rules have been ordered, and lets go of the others where the switches have confirmed that.
     *
     * @param stored a chain as it was just committed; absent if the ledger has it only on trial
     */
    void commit(Function<String, Optional<StoredChain>> stored) {
        refresh();
        uncommitted.forEach(id -> stored.apply(id).ifPresent(chain -> {
            Holder holder = holders.get(id);
            holder.ordered = swap(holder.ordered, Stream.concat(holder.wanted.stream(), lingering(chain, holder)));
        }));
        uncommitted.clear();
    }

    /** A route may take long to leave a switch that is away, so its gates count only until it is closed. */
    private static Stream<Counted> lingering(StoredChain chain, Holder holder) {
        if (!chain.confirmed() || chain.withdrawing() || chain.closed().size() < chain.leaving().size()) {
            return holder.ordered.stream();
        }
        Set<DeviceId> ingress = chain.leaving().stream().map(route -> route.requests().get(0).in().deviceId())
                .collect(Collectors.toSet());
        return ingress.isEmpty() ? Stream.empty()
                : holder.ordered.stream().filter(rule -> rule.drops || !ingress.contains(rule.device));
    }

    /** By the ids of the switches that state a size. */
    Map<String, Usage.TableUse> use() {
        refresh();
        Map<String, Usage.TableUse> use = new LinkedHashMap<>();
        topology.tableSizes().keySet().forEach(device -> use.put(device.toString(), use(device, counts)));
        return use;
    }

    private Usage.TableUse use(DeviceId device, Map<DeviceId, Integer> of) {
        return Usage.TableUse.of(topology.switches().label(device), rangeGuards + count(of, device),
                topology.tableSizes().get(device));
    }

    private static int count(Map<DeviceId, Integer> counts, DeviceId device) {
        return counts.getOrDefault(device, 0);
    }

    private void refresh() {
        stale.addAll(perimeters.replan(topology));
        stale.retainAll(holders.keySet());
        for (String id : stale) {
            Holder holder = holders.get(id);
            holder.wanted = swap(holder.wanted, rules(holder.chain).map(this::counted));
        }
        uncommitted.addAll(stale);
        stale.clear();
    }

    private Stream<Rule> rules(StoredChain chain) {
        Perimeter perimeter = perimeters.of(chain, topology);
        return Stream.of(perimeter.fences().stream(), perimeter.sideGates().stream(),
                BlockedGates.of(chain, perimeter, compiler, topology).stream(),
                chain.routes().flatMap(route -> rules(route, !chain.closed().contains(route.serial())).stream()))
                .flatMap(part -> part);
    }

    /** A route's own rules, perhaps without those that send traffic into it. */
    List<Rule> rules(Route route, boolean open) {
        RouteRules compiled = compiler.compile(route);
        List<Rule> rules = new ArrayList<>(compiled.body());
        compiled.returns().forEach(each -> rules.addAll(each.rules()));
        compiled.exits().forEach(exit -> rules.addAll(exit.rules()));
        if (open) {
            rules.addAll(compiled.gates());
            rules.addAll(compiled.fences());
        }
        return rules;
    }

    private Counted counted(Rule rule) {
        return counted.computeIfAbsent(rule.key(), key -> new Counted(rule));
    }

    /** Holds the next rules in place of the old ones, and returns them. */
    private List<Counted> swap(List<Counted> old, Stream<Counted> rules) {
        List<Counted> next = rules.distinct().collect(Collectors.toUnmodifiableList());
        for (Counted rule : next) {
            if (rule.holds++ == 0) {
                counts.merge(rule.device, 1, Integer::sum);
            }
        }
        for (Counted rule : old) {
            if (--rule.holds == 0) {
                counted.remove(rule.key);
                counts.merge(rule.device, -1, Integer::sum);
            }
        }
        return next;
    }

    /** One chain and its rules. */
    private static final class Holder {
        private StoredChain chain;
        private List<Counted> wanted = List.of();
        /** Those that the switches may have. */
        private List<Counted> ordered = List.of();
    }

    /** One entry of one switch's table. */
    private static final class Counted {
        private final Rule.Key key;
        private final DeviceId device;
        private final boolean drops;
        private int holds;

        Counted(Rule rule) {
            key = rule.key();
            device = rule.device();
            drops = rule.drops();
        }
    }
}
