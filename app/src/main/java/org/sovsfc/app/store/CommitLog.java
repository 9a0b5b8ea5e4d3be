package org.sovsfc.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The journal's latest commits in a file, for a store that can come back from a restart without them. Each is one line
 * of JSON, written once the store has it and before anybody hears of it. A full file is renamed, and replaces the one
 * before it. In a cluster each node keeps the lines of all, since any may be the next to decide.
 */
public final class CommitLog {
    private static final Logger LOG = LoggerFactory.getLogger(CommitLog.class);
    private static final int VERSION = 1;
    /** Eight times what Atomix writes between two snapshots, since it puts them off during a large load. */
    private static final long FULL_BYTES = 256L << 20;
    private static final Pattern START =
            Pattern.compile("\\{\"version\":" + VERSION + ",\"term\":(\\d{1,18}),\"revision\":(\\d{1,18}),");

    private final Path current;
    private final Path former;
    private final long fullBytes;
    private final Consumer<String> otherNodes;
    private long latestTerm;
    private boolean failing;

    public CommitLog(Path file, Consumer<String> otherNodes) {
        this(file, FULL_BYTES, otherNodes);
    }

    CommitLog(Path file, long fullBytes, Consumer<String> otherNodes) {
        this.otherNodes = otherNodes;
        this.current = file;
        this.former = file.resolveSibling(file.getFileName() + ".1");
        this.fullBytes = fullBytes;
    }

    /**
     * Begins a term after all that it knows and no earlier than the given one, and returns that.
     *
     * @param missed gets the changes of all commits after the given term and revision
     */
    synchronized long open(long earliestTerm, long storedTerm, long storedRevision,
                           Map<String, Optional<String>> missed) {
        long term = earliestTerm;
        for (Path file : List.of(former, current)) {
            if (Files.isRegularFile(file)) {
                term = Math.max(term, 1 + read(file, storedTerm, storedRevision, missed));
            }
        }
        latestTerm = term;
        return term;
    }

    /** Returns the file's latest term. */
    private static long read(Path file, long storedTerm, long storedRevision, Map<String, Optional<String>> missed) {
        long latest = 0;
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher start = START.matcher(line);
                if (start.lookingAt()) {
                    long term = Long.parseLong(start.group(1));
                    latest = Math.max(latest, term);
                    if (term > storedTerm || term == storedTerm && Long.parseLong(start.group(2)) > storedRevision) {
                        missed.putAll(changes(line));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be read; mend it, or delete it to go by the store alone", e);
        }
        return latest;
    }

    /** None if a crash or a full disk has cut the line short. */
    private static Map<String, Optional<String>> changes(String line) {
        Map<String, Optional<String>> changes = new HashMap<>();
        try {
            JsonObject commit = JsonParser.parseString(line).getAsJsonObject();
            commit.getAsJsonObject("changes").asMap().forEach((key, value) ->
                    changes.put(key, Optional.of(value).filter(JsonElement::isJsonPrimitive)
                            .map(JsonElement::getAsString)));
        } catch (JsonParseException e) {
            LOG.debug("A commit was cut short", e);
        }
        return changes;
    }

    void append(long term, long revision, Map<String, Optional<String>> changes) {
        StringWriter line = new StringWriter();
        try (JsonWriter json = new JsonWriter(line)) {
            json.beginObject().name("version").value(VERSION).name("term").value(term).name("revision").value(revision)
                    .name("changes").beginObject();
            for (Map.Entry<String, Optional<String>> change : changes.entrySet()) {
                json.name(change.getKey()).value(change.getValue().orElse(null));
            }
            json.endObject().endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = line.toString();
        keep(text);
        otherNodes.accept(text);
    }

    /**
     * Takes a line of this node or another, unless its writer has a successor. If the file cannot be written, the store
     * has to do alone.
     */
    public synchronized void keep(String line) {
        Matcher start = START.matcher(line);
        if (!start.lookingAt() || Long.parseLong(start.group(1)) < latestTerm) {
            return;
        }
        latestTerm = Long.parseLong(start.group(1));
        try {
            if (Files.exists(current) && Files.size(current) >= fullBytes) {
                Files.move(current, former, StandardCopyOption.REPLACE_EXISTING);
            }
            // The line break comes first, so that it also ends a line that was cut short.
            Files.writeString(current, "\n" + line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.error("{} cannot be written, so a restart may undo the latest changes of chains: {}", current,
                        e.toString());
            }
            failing = true;
        }
    }

    /** For a store that has never been written to: the commits are another's. */
    synchronized void clear() {
        try {
            Files.deleteIfExists(former);
            Files.deleteIfExists(current);
        } catch (IOException e) {
            throw new UncheckedIOException(current + " is of an earlier store, and cannot be deleted", e);
        }
    }
}
