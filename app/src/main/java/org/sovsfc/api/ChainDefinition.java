package org.sovsfc.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.mapping.Mapped;

/** What a chain asks for: a whole {@link ChainRequest}, checked and with its defaults. No zones means no such rule. */
public final class ChainDefinition implements JsonDocument {
    @Mapped.Inline
    private final Chain chain;

    ChainDefinition(Chain chain) {
        this.chain = chain;
    }

    @Internal
    public static ChainDefinition wrap(Object engineChain) {
        return new ChainDefinition((Chain) engineChain);
    }

    @Internal
    public <T> T unwrap(Class<T> engineType) {
        return engineType.cast(chain);
    }

    public String id() {
        return chain.id();
    }

    public String tenant() {
        return chain.tenant();
    }

    public String from() {
        return chain.from();
    }

    public String to() {
        return chain.to();
    }

    public EndScope fromScope() {
        return EndScope.valueOf(chain.fromScope().name());
    }

    public EndScope toScope() {
        return EndScope.valueOf(chain.toScope().name());
    }

    /** In order, each with its own zones if it has any: {@code FW}, {@code DPI@de+fr}. */
    public List<String> functions() {
        return chain.stages().stream().map(stage -> stage.function()
                + (stage.processIn().isEmpty() ? "" : "@" + String.join("+", stage.processIn())))
                .collect(Collectors.toList());
    }

    public double mbps() {
        return chain.mbps();
    }

    public OptionalDouble maxLatencyMs() {
        return chain.maxLatencyMs();
    }

    public double weight() {
        return chain.weight();
    }

    public Set<String> processIn() {
        return chain.processIn();
    }

    public Set<String> transitIn() {
        return chain.transitIn();
    }

    public Set<String> avoid() {
        return chain.avoid();
    }

    /** The zones of each segment: none at all, or one more than there are functions. */
    public List<Set<String>> segments() {
        return chain.segmentTransitIn();
    }

    public Optional<String> match() {
        return Optional.of(chain.match()).filter(match -> !match.equals(Match.ANY)).map(Match::toString);
    }

    public boolean symmetric() {
        return chain.symmetric();
    }

    public OptionalDouble returnMbps() {
        return chain.returnMbps();
    }

    public boolean failOpen() {
        return chain.failOpen();
    }

    /** On up to how many shares it may be carried. */
    public int split() {
        return chain.mostShares();
    }

    /** Whether it asks that a meter hold it to its rates. Its tenant may demand that too. */
    public boolean police() {
        return chain.police();
    }

    public boolean protect() {
        return chain.protection() == Protection.REQUIRED;
    }

    public boolean protectIfPossible() {
        return chain.protection() == Protection.IF_POSSIBLE;
    }

    /** The zone rules of its tenant, which hold beside its own, by their field names. */
    public Map<String, Set<String>> tenantZoneRules() {
        return chain.tenantPolicy().zoneRules();
    }

    public ChainRequest toRequest() {
        return new ChainRequest(ChainJson.write(chain));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ChainDefinition && chain.equals(((ChainDefinition) other).chain);
    }

    @Override
    public int hashCode() {
        return chain.hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }
}
