package org.sovsfc.app.tenancy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.Limits;

/**
 * The names of a tenant's chains. All tenants share one set of names, so a refusal would tell that a name is taken.
 * Such a chain is stored as {@code NAME@TENANT} instead, which its tenant knows as {@code NAME}.
 */
public final class OwnNames {
    private final String tenant;
    private final String suffix;

    public OwnNames(String tenant) {
        this.tenant = tenant;
        suffix = "@" + tenant;
    }

    /** What the tenant calls one of its chains. */
    public String shown(String stored) {
        return stored.endsWith(suffix) && stored.length() > suffix.length()
                ? stored.substring(0, stored.length() - suffix.length()) : stored;
    }

    /** The names that a chain may be stored under, in order of preference. */
    public List<String> candidates(String shown) {
        return List.of(shown, shown + suffix);
    }

    /** The tenant's chain of that name. */
    public Optional<StoredChain> find(String shown, Function<String, Optional<StoredChain>> stored) {
        return candidates(shown).stream().flatMap(id -> stored.apply(id).stream()).filter(this::owns).findFirst();
    }

    /** The name that its chain has, or that a new one gets. */
    public String stored(String shown, Function<String, Optional<StoredChain>> stored) {
        return find(shown, stored).map(StoredChain::id).orElseGet(() -> {
            if (shown.contains("@") || (shown + suffix).length() > Limits.MAX_NAME_CHARS) {
                throw new ChainException(ChainException.Kind.INVALID, "the name of a new chain must have no @, and at "
                        + "most " + (Limits.MAX_NAME_CHARS - suffix.length()) + " characters");
            }
            return stored.apply(shown).isEmpty() ? shown : shown + suffix;
        });
    }

    public boolean owns(StoredChain chain) {
        return chain.request().tenant().equals(tenant);
    }

    /** A message about the tenant's chains. */
    public String shownIn(String text) {
        return text.replace(suffix + "\"", "\"").replaceAll(Pattern.quote(suffix) + "(?=[;, ]|$)", "");
    }
}
