package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A snapshot of everything that a plan may use. Each map is by id and keeps the order that it was given in. */
@AutoValue
public abstract class Network {
    public abstract Map<String, FunctionType> functions();

    /** Zone groups. A member may be a group itself. */
    public abstract Map<String, Set<String>> groups();

    public abstract Map<String, Node> nodes();

    public abstract Map<String, Link> links();

    public abstract Map<String, Vnf> vnfs();

    /** Those that are defined. Any other is a plain label. */
    public abstract Map<String, Tenant> tenants();

    public static Network of(Collection<FunctionType> functions, Map<String, Set<String>> groups,
                             Collection<Node> nodes, Collection<Link> links, Collection<Vnf> vnfs) {
        return new AutoValue_Network(index(functions, FunctionType::name),
                Collections.unmodifiableMap(new LinkedHashMap<>(groups)),
                index(nodes, Node::id), index(links, Link::id), index(vnfs, Vnf::id), Map.of());
    }

    public Network withNodes(Collection<Node> nodes) {
        return new AutoValue_Network(functions(), groups(), index(nodes, Node::id), links(), vnfs(), tenants());
    }

    public Network withLinks(Collection<Link> links) {
        return new AutoValue_Network(functions(), groups(), nodes(), index(links, Link::id), vnfs(), tenants());
    }

    public Network withVnfs(Collection<Vnf> vnfs) {
        return new AutoValue_Network(functions(), groups(), nodes(), links(), index(vnfs, Vnf::id), tenants());
    }

    public Network withTenants(Collection<Tenant> tenants) {
        return new AutoValue_Network(functions(), groups(), nodes(), links(), vnfs(), index(tenants, Tenant::name));
    }

    /** The same with one tenant defined anew, or no longer. */
    public Network withTenant(String name, Optional<Tenant> tenant) {
        Map<String, Tenant> changed = new TreeMap<>(tenants());
        changed.compute(name, (key, old) -> tenant.orElse(null));
        return withTenants(changed.values());
    }

    /** The chain under the policy that its tenant has here. */
    public Chain govern(Chain chain) {
        Tenant tenant = tenants().get(chain.tenant());
        TenantPolicy policy = tenant == null ? TenantPolicy.NONE : tenant.policy();
        return policy.equals(chain.tenantPolicy()) ? chain : chain.toBuilder().tenantPolicy(policy).build();
    }

    /**
     * The given zone names and everything that the groups among them hold, however deeply. Only a name that ends in
     * {@link Countries#EDITION} also stands for what {@link Countries} knows of it and of its members.
     */
    public Set<String> expand(Collection<String> zones) {
        Set<String> all = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(zones);
        while (!open.isEmpty()) {
            String zone = open.poll();
            if (!all.add(zone)) {
                continue;
            }
            if (groups().containsKey(zone) || !zone.endsWith(Countries.EDITION)) {
                open.addAll(groups().getOrDefault(zone, Set.of()));
            } else {
                String plain = Countries.withoutEdition(zone);
                open.add(plain);
                (groups().containsKey(plain) ? groups().get(plain) : Countries.meanings(plain))
                        .forEach(member -> open.add(Countries.withoutEdition(member) + Countries.EDITION));
            }
        }
        return all;
    }

    /**
     * The zones that a chain must keep out of. A country is among them in all its spellings, so that a switch which
     * is annotated later, and in other words, is no way in.
     */
    public Set<String> avoidedBy(Chain chain) {
        Set<String> all = expand(chain.allAvoided());
        List.copyOf(all).stream().filter(zone -> !groups().containsKey(zone)).map(Countries::spellings)
                .forEach(all::addAll);
        return all;
    }

    /** A link as people call it: by its ends, and by its id too if it has a parallel one. */
    public String label(Link link) {
        boolean alone = links().values().stream().filter(other -> other.a().equals(link.a())
                && other.b().equals(link.b()) || other.a().equals(link.b()) && other.b().equals(link.a())).count() == 1;
        return nodes().get(link.a()).label() + "-" + nodes().get(link.b()).label()
                + (alone ? "" : " (" + link.id() + ")");
    }

    /** The sets of links that one failure can take down, among them one of the given: each alone, and each risk's. */
    public Set<Set<String>> failuresOf(Collection<String> linkIds) {
        Set<Set<String>> failures = new LinkedHashSet<>();
        linkIds.forEach(id -> failures.add(Set.of(id)));
        linkIds.stream().flatMap(id -> links().get(id).risks().stream()).distinct().forEach(risk -> failures.add(
                links().values().stream().filter(link -> link.risks().contains(risk)).map(Link::id)
                        .collect(Collectors.toSet())));
        return failures;
    }

    /** The functions that taps run. No other VNF runs one of them. */
    public Set<String> passiveFunctions() {
        return vnfs().values().stream().filter(Vnf::tap).flatMap(vnf -> vnf.functions().stream())
                .collect(Collectors.toSet());
    }

    /** The names of the resources that some function needs, in alphabetical order. */
    public static Set<String> resourceNames(Collection<FunctionType> functions) {
        return functions.stream().flatMap(function -> function.needs().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** By name, what a VNF draws on: its own resources, and its node's others. */
    public Map<String, Double> resourcesOf(Vnf vnf) {
        Map<String, Double> all = new TreeMap<>();
        Optional.ofNullable(nodes().get(vnf.node())).ifPresent(node -> all.putAll(node.resources()));
        all.putAll(vnf.resources());
        return all;
    }

    /** Every zone name that something defines, in alphabetical order. */
    public Set<String> zoneNames() {
        Set<String> names = zonesInUse();
        names.addAll(groups().keySet());
        groups().values().forEach(names::addAll);
        return names;
    }

    /** Those that a node, link or VNF is in. */
    public Set<String> zonesInUse() {
        Set<String> names = new TreeSet<>();
        nodes().values().forEach(node -> names.addAll(node.zones()));
        links().values().forEach(link -> names.addAll(link.zones()));
        vnfs().values().forEach(vnf -> names.addAll(vnf.zones()));
        return names;
    }

    private static <T> Map<String, T> index(Collection<T> items, Function<T, String> id) {
        Map<String, T> byId = new LinkedHashMap<>();
        for (T item : items) {
            if (byId.put(id.apply(item), item) != null) {
                throw new IllegalArgumentException("repeated id " + id.apply(item));
            }
        }
        return Collections.unmodifiableMap(byId);
    }
}
