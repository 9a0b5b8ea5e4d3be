package org.sovsfc.engine.format;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.TenantPolicy;

/**
 * The zones that a request may name in one network. A country, {@code eu} or {@code eea} is understood when it is
 * typed, and is kept under a name that says so. A name that is already stored thus never gains a meaning.
 */
public final class ZoneNames {
    private final Network network;
    private final Set<String> defined;
    private final Set<String> inUse;
    private final Map<String, String> understood = new ConcurrentHashMap<>();

    public ZoneNames(Network network) {
        this.network = network;
        defined = network.zoneNames();
        inUse = network.zonesInUse();
    }

    /** What is wrong with a name that has been through {@link #resolve}. */
    public Optional<String> fault(String zone) {
        String plain = Countries.withoutEdition(zone);
        return defined.contains(zone) || !plain.equals(zone)
                && (defined.contains(plain) || !Countries.meanings(plain).isEmpty())
                ? Optional.empty() : Optional.of(Suggest.unknown("zone", zone, defined));
    }

    /** The plainest name for what was typed; itself if it means nothing. */
    public String resolve(String typed) {
        if (defined.contains(typed)) {
            return understood.computeIfAbsent(typed, this::ofDefined);
        }
        if (Countries.GROUPS.containsKey(typed)) {
            return typed + Countries.EDITION;
        }
        return Countries.meanings(typed).stream().filter(defined::contains)
                .min(Comparator.comparing(name -> !inUse.contains(name))).map(this::resolve).orElse(typed);
    }

    private String ofDefined(String name) {
        Set<String> plain = network.expand(Set.of(name));
        List<String> leaves = plain.stream().filter(zone -> !network.groups().containsKey(zone))
                .collect(Collectors.toList());
        boolean needsCountries = leaves.stream().anyMatch(zone -> inUse.contains(zone)
                ? !Countries.GROUPS.containsKey(zone) && spelledOtherwise(zone, plain)
                : spelledOtherwise(zone, plain) || !Countries.meanings(zone).isEmpty()
                        && Countries.code(zone).filter(plain::contains).isEmpty());
        if (!needsCountries || name.endsWith(Countries.EDITION)) {
            return name;
        }
        leaves.stream().filter(inUse::contains).filter(Countries.GROUPS::containsKey).findFirst().ifPresent(own -> {
            throw new InputException("the group " + Text.quote(name) + " holds your own zone " + Text.quote(own)
                    + ", so its countries must be written exactly as the network has them");
        });
        return name + Countries.EDITION;
    }

    private boolean spelledOtherwise(String zone, Set<String> covered) {
        return Countries.meanings(zone).stream().anyMatch(other -> inUse.contains(other) && !covered.contains(other));
    }

    public Chain resolve(Chain typed) {
        return resolve(typed, Optional.empty());
    }

    /** @param before the chain that it changes, whose names keep the meaning that they have */
    public Chain resolve(Chain typed, Optional<Chain> before) {
        UnaryOperator<Set<String>> each = resolver(before.stream().flatMap(Chain::ownZones));
        Chain chain = typed.toBuilder().processIn(each.apply(typed.processIn()))
                .transitIn(each.apply(typed.transitIn())).avoid(each.apply(typed.avoid()))
                .segmentTransitIn(typed.segmentTransitIn().stream().map(each).collect(Collectors.toUnmodifiableList()))
                .stages(typed.stages().stream().map(stage -> Stage.of(stage.function(), each.apply(stage.processIn())))
                        .collect(Collectors.toUnmodifiableList())).build();
        return chain.equals(typed) ? typed : chain;
    }

    /** @param before as for a chain */
    public Tenant resolve(Tenant typed, Optional<Tenant> before) {
        UnaryOperator<Set<String>> each = resolver(before.stream()
                .flatMap(tenant -> tenant.policy().zoneRules().values().stream()).flatMap(Set::stream));
        TenantPolicy policy = typed.policy();
        return Tenant.of(typed.name(), policy.withZones(each.apply(policy.processIn()), each.apply(policy.transitIn()),
                each.apply(policy.avoid())), typed.quotas(), typed.endpoints());
    }

    private UnaryOperator<Set<String>> resolver(Stream<String> stored) {
        Set<String> kept = stored.collect(Collectors.toSet());
        return zones -> zones.isEmpty() ? zones : Collections.unmodifiableSet(zones.stream()
                .map(zone -> kept.contains(zone) ? zone : resolve(zone))
                .collect(Collectors.<String, Set<String>>toCollection(LinkedHashSet::new)));
    }
}
