package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;
import org.sovsfc.mapping.Mapped;

/** One change to a chain or to the network. Its kind decides which of the optional values it has. */
@AutoValue
public abstract class SuggestedChange {
    /** What changes. Later releases may add kinds. */
    @Mapped.LowerCase
    public enum Kind { RETRY, LATENCY, ZONE, RATE, UNDRAIN, CPU, BANDWIDTH, PORT, PROTECTION, TENANT, RESOURCE }

    public abstract Kind kind();

    public abstract String text();

    /** How many admitted chains would move for it. */
    public abstract OptionalInt moves();

    /** A change to the chain, as {@link ChainService#update} takes it. */
    public abstract Optional<ChainRequest> chain();

    public abstract Optional<String> zone();

    public abstract Optional<String> vnf();

    public abstract Optional<String> node();

    /** Whether the CPU or resource to add is the switch's, which its VNFs share. */
    public abstract Optional<Boolean> pool();

    public abstract Optional<String> link();

    /** The id of the switch at one end of the link. */
    public abstract Optional<String> a();

    public abstract Optional<String> b();

    /** The new total, as are {@link #mbps} and {@link #portMbps}. */
    public abstract Optional<BigDecimal> cpu();

    public abstract Optional<BigDecimal> mbps();

    public abstract Optional<BigDecimal> portMbps();

    /** The name of a resource, and its new total. */
    public abstract Optional<String> resource();

    public abstract Optional<BigDecimal> amount();

    /** How much more that is than now. */
    public abstract Optional<BigDecimal> add();

    @Internal
    public SuggestedChange withoutMoves(String words) {
        return of(kind(), words, OptionalInt.empty(), chain(), zone(), vnf(), node(), pool(), link(), a(), b(), cpu(),
                mbps(), portMbps(), resource(), amount(), add());
    }

    @Internal
    public static SuggestedChange of(Kind kind, String text, OptionalInt moves, Optional<ChainRequest> chain,
            Optional<String> zone, Optional<String> vnf, Optional<String> node, Optional<Boolean> pool,
            Optional<String> link, Optional<String> a, Optional<String> b, Optional<BigDecimal> cpu,
            Optional<BigDecimal> mbps, Optional<BigDecimal> portMbps, Optional<String> resource,
            Optional<BigDecimal> amount, Optional<BigDecimal> add) {
        return new AutoValue_SuggestedChange(kind, text, moves, chain, zone, vnf, node, pool, link, a, b, cpu, mbps,
                portMbps, resource, amount, add);
    }
}
