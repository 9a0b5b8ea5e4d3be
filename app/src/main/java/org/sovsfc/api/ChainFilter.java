package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.Optional;

/** Selects stored chains: {@code ChainFilter.ALL.withTenant("acme")}. */
@AutoValue
public abstract class ChainFilter {
    public static final ChainFilter ALL =
            new AutoValue_ChainFilter(Optional.empty(), Optional.empty(), Optional.empty());

    public abstract Optional<String> tenant();

    public abstract Optional<ChainState> state();

    public abstract Optional<String> search();

    /** Null stands for any. */
    public ChainFilter withTenant(String name) {
        return new AutoValue_ChainFilter(Optional.ofNullable(name), state(), search());
    }

    /** Null stands for any. */
    public ChainFilter withState(ChainState wanted) {
        return new AutoValue_ChainFilter(tenant(), Optional.ofNullable(wanted), search());
    }

    /**
     * Each word must occur, in any letter case, in the chain's name, tenant, state, reason, ends, functions, zones,
     * VNFs or switches. Null stands for any.
     */
    public ChainFilter withSearch(String words) {
        return new AutoValue_ChainFilter(tenant(), state(), Optional.ofNullable(words));
    }
}
