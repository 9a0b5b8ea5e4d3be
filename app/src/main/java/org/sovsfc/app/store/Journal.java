package org.sovsfc.app.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Atomic commits of many keys, by one writer at a time, on a map that is atomic only key by key.
 *
 * <p>A value is written once, under {@code term/revision/key}, and counts only when the head, which is one
 * compare-and-set, says that this term has committed this revision. Opening the journal starts a new term in the head,
 * so whoever had it open before can commit no more, whatever it believes about its leadership.
 */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final String HEAD = "head";
    private static final String DELETED = "deleted";

    private final SharedMap map;
    private final Optional<CommitLog> log;
    private final Map<String, String> currentCopies = new HashMap<>();
    /** The last committed revision of each term that may still have copies. */
    private final JsonObject committed;
    private final long term;
    private String head;
    private long revision;
    private CompletableFuture<Void> cleaning = CompletableFuture.completedFuture(null);

    /** Takes the journal over, and hands each committed key and value to the reader. */
    Journal(SharedMap shared, BiConsumer<String, String> reader) {
        this.map = new SplitValues(shared);
        this.log = shared.commitLog();
        Optional<String> before = map.get(HEAD);
        log.filter(any -> before.isEmpty()).ifPresent(CommitLog::clear);
        committed = JsonParser.parseString(before.orElse("{}")).getAsJsonObject();
        long next = latestTerm() + 1;
        // A term that committed nothing need not be remembered, however often a node fails to open the journal.
        committed.entrySet().removeIf(earlier -> earlier.getValue().getAsLong() == 0);
        long storedTerm = latestTerm();
        long storedRevision = storedTerm == 0 ? 0 : committed.get(Long.toString(storedTerm)).getAsLong();
        Map<String, Optional<String>> missed = new HashMap<>();
        term = log.map(own -> own.open(next, storedTerm, storedRevision, missed)).orElse(next);
        advanceHead(before);
        load(missed, reader);
        if (!missed.isEmpty()) {
            LOG.warn("ONOS's store lacked the latest changes to {} entries; they are taken from the commit log",
                    missed.size());
            commit(missed);
        }
    }

    private long latestTerm() {
        return committed.keySet().stream().mapToLong(Long::parseLong).max().orElse(0);
    }

    /** Writes all changes or none; an empty value deletes its key. After a failure the journal must be opened anew. */
    void commit(Map<String, Optional<String>> changes) {
        if (cleaning.isCompletedExceptionally()) {
            cleaning.join();
        }
        revision++;
        Map<String, String> copies = new HashMap<>();
        changes.forEach((key, value) -> copies.put(term + "/" + revision + "/" + key, value.orElse(DELETED)));
        map.putAll(copies);
        advanceHead(Optional.of(head));
        log.ifPresent(own -> own.append(term, revision, changes));
        settle(copies.keySet(), copies, new ArrayList<>());
    }

    private void advanceHead(Optional<String> expected) {
        committed.addProperty(Long.toString(term), revision);
        head = committed.toString();
        if (!map.replace(HEAD, expected, head)) {
            throw new IllegalStateException("another node has taken over the chain store");
        }
    }

    private void load(Map<String, Optional<String>> missed, BiConsumer<String, String> reader) {
        Map<String, String> copies = new HashMap<>(map.entries());
        // Copies of a later term are not ours to judge: this node has been deposed already.
        copies.keySet().removeIf(copy -> copy.equals(HEAD) || termOf(copy) > term);
        // The map is not read at one instant, and the last writer may still be discarding: a copy could be seen and
        // the deletion that outdates it missed. Such a copy has gone by the second look.
        Set<String> still = map.entries().keySet();
        copies.entrySet().removeIf(copy -> !copy.getValue().equals(DELETED) && !still.contains(copy.getKey()));
        Map<Boolean, List<String>> byCommitted = copies.keySet().stream()
                .sorted(Comparator.comparingLong(Journal::termOf).thenComparingLong(Journal::revisionOf))
                .collect(Collectors.partitioningBy(copy -> committed.has(part(copy, 0))
                        && revisionOf(copy) <= committed.get(part(copy, 0)).getAsLong()));
        Set<String> termsInUse = byCommitted.get(true).stream().map(copy -> part(copy, 0)).collect(Collectors.toSet());
        committed.keySet().retainAll(termsInUse);
        // Nothing is discarded unless the reader can read it all.
        Map<String, String> latest = new TreeMap<>();
        byCommitted.get(true).forEach(copy -> latest.put(part(copy, 2), copies.get(copy)));
        missed.forEach((key, value) -> latest.put(key, value.orElse(DELETED)));
        latest.values().removeIf(DELETED::equals);
        latest.forEach(reader);
        settle(byCommitted.get(true), copies, new ArrayList<>(byCommitted.get(false)));
    }

    /** Makes the copies current, in order, and discards what they replace. */
    private void settle(Collection<String> order, Map<String, String> values, List<String> outdated) {
        List<String> deletions = new ArrayList<>();
        for (String copy : order) {
            boolean deleted = values.get(copy).equals(DELETED);
            String old = deleted ? currentCopies.remove(part(copy, 2)) : currentCopies.put(part(copy, 2), copy);
            Optional.ofNullable(old).ifPresent(outdated::add);
            if (deleted) {
                deletions.add(copy);
            }
        }
        // A deletion goes only after every older copy has gone, or one of them would count again.
        cleaning = CompletableFuture.allOf(cleaning, map.discard(outdated)).thenCompose(done -> map.discard(deletions));
    }

    private static long termOf(String copy) {
        return Long.parseLong(part(copy, 0));
    }

    private static long revisionOf(String copy) {
        return Long.parseLong(part(copy, 1));
    }

    private static String part(String copy, int index) {
        return copy.split("/", 3)[index];
    }
}
