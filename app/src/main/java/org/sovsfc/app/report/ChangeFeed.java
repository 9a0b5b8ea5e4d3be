package org.sovsfc.app.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.app.store.StoredChain;

/**
 * Numbers the changes of chains during one term, and tells a client of those after its cursor. It compares snapshots
 * when it is asked, so it costs the decider nothing and depends on no event. It keeps the last change of each stored
 * chain, and a bounded number of removals.
 *
 * <p>A cursor names the term, the last change that its client has, and the last change before that client began to
 * list: removals up to there are of chains that it never had.
 */
public final class ChangeFeed {
    private static final int MOST_REMOVALS = 25_000;
    private static final Pattern CURSOR = Pattern.compile("([0-9a-f]{1,16})-(\\d{1,18})-(\\d{1,18})");

    private final String term = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
    private final Supplier<List<StoredChain>> source;
    private final int mostRemovals;
    private final Map<String, Change> byName = new HashMap<>();
    private final NavigableMap<Long, Change> byNumber = new TreeMap<>();
    private final Deque<Long> removals = new ArrayDeque<>();
    private List<StoredChain> seen = List.of();
    private long latest;
    private long forgotten;

    /** The source gives the stored chains, by name. */
    public ChangeFeed(Supplier<List<StoredChain>> source) {
        this(source, MOST_REMOVALS);
    }

    ChangeFeed(Supplier<List<StoredChain>> source, int mostRemovals) {
        this.source = source;
        this.mostRemovals = mostRemovals;
    }

    /** The cursor of a client that has everything. */
    public synchronized String cursor() {
        catchUp();
        return cursorAt(latest, latest);
    }

    /** Without a cursor, every chain counts as changed. */
    public synchronized ChainUpdates after(Optional<String> cursor, int limit) {
        ChainListing.checkLimit(limit);
        catchUp();
        Matcher given = checked(cursor.orElse(cursorAt(0, latest)));
        long last = Long.parseLong(given.group(2));
        long began = Long.parseLong(given.group(3));
        List<ChainStatus> changed = new ArrayList<>();
        List<String> removed = new ArrayList<>();
        for (Change change : byNumber.tailMap(last, false).values()) {
            if (change.chain.isEmpty() && change.number <= began) {
                continue;
            }
            if (changed.size() + removed.size() == limit) {
                return ChainUpdates.of(changed, removed, cursorAt(last, began), true);
            }
            change.chain.map(ChainReporter::status).ifPresentOrElse(changed::add, () -> removed.add(change.id));
            last = change.number;
        }
        return ChainUpdates.of(changed, removed, cursorAt(latest, latest), false);
    }

    /** Lets go of chains that have changed since it was last asked. */
    public synchronized void tidy() {
        if (!seen.isEmpty()) {
            catchUp();
        }
    }

    private String cursorAt(long last, long began) {
        return term + "-" + last + "-" + began;
    }

    private Matcher checked(String cursor) {
        Matcher parts = CURSOR.matcher(cursor);
        if (!parts.matches()) {
            throw notACursor();
        }
        if (!parts.group(1).equals(term)) {
            throw expired("is from before the last change of leader or restart");
        }
        long reached = Math.max(Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3)));
        if (reached > latest) {
            throw notACursor();
        }
        if (reached < forgotten) {
            throw expired("is too old: more than " + mostRemovals + " chains have been removed since");
        }
        return parts;
    }

    private static ChainException notACursor() {
        return new ChainException(ChainException.Kind.INVALID,
                "this is no cursor of the changes; give the one of the last answer, or none to begin with every chain");
    }

    private static ChainException expired(String why) {
        return new ChainException(ChainException.Kind.EXPIRED,
                "the cursor " + why + "; drop your copy of the chains, and ask again without a cursor");
    }

    private void catchUp() {
        List<StoredChain> chains = source.get();
        ChainDiff.between(seen, chains, (id, before, now) -> {
            boolean alike = before.isPresent() && now.isPresent() && ChainReporter.lookAlike(before.get(), now.get());
            keep(new Change(id, alike ? byName.get(id).number : ++latest, now));
        });
        seen = chains;
        while (removals.size() > mostRemovals) {
            // A removal has no entry any more if its name has been taken again.
            Optional.ofNullable(byNumber.remove(removals.remove())).ifPresent(removal -> {
                byName.remove(removal.id);
                forgotten = removal.number;
            });
        }
    }

    private void keep(Change change) {
        Optional.ofNullable(byName.put(change.id, change)).ifPresent(earlier -> byNumber.remove(earlier.number));
        byNumber.put(change.number, change);
        if (change.chain.isEmpty()) {
            removals.add(change.number);
        }
    }

    private static final class Change {
        final String id;
        final long number;
        /** Empty for a removal. */
        final Optional<StoredChain> chain;

        Change(String id, long number, Optional<StoredChain> chain) {
            this.id = id;
            this.number = number;
            this.chain = chain;
        }
    }
}
