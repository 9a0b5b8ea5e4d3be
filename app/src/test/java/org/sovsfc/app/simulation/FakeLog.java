package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.api.LogEntry;
import org.sovsfc.app.log.LogSink;
import org.sovsfc.engine.evidence.HashChain;

/** The log's files, in memory. They hold the writer to one unbroken chain of lines. */
public final class FakeLog implements LogSink {
    public final List<String> lines = new ArrayList<>();
    /** While it is present, the lines stay unwritten. */
    public Optional<String> fault = Optional.empty();

    private final List<List<String>> unwritten = new ArrayList<>();

    @Override
    public Optional<String> open(String log) {
        unwritten.clear();
        return lines.stream().reduce((earlier, later) -> later);
    }

    @Override
    public void keep(List<String> more) {
        unwritten.add(more);
        if (fault.isEmpty()) {
            mend();
        }
    }

    public void mend() {
        fault = Optional.empty();
        unwritten.stream().flatMap(List::stream).forEach(this::write);
        unwritten.clear();
    }

    private void write(String line) {
        int number = HashChain.number(line).orElseThrow().intValue();
        if (number <= lines.size()) {
            assertThat(line).as("a line of the log never changes").isEqualTo(lines.get(number - 1));
        } else {
            assertThat(line).as("the log has no gap").startsWith("{\"seq\":" + (lines.size() + 1) + ",\"prev\":\""
                    + (lines.isEmpty() ? HashChain.NO_HASH : HashChain.hash(lines.get(lines.size() - 1))));
            lines.add(line);
        }
    }

    @Override
    public boolean isSafe(long first, long last) {
        return last <= lines.size();
    }

    @Override
    public Optional<String> fault() {
        return fault;
    }

    public List<LogEntry> entries() {
        return lines.stream().map(line -> JsonDocument.fromJson(line, LogEntry.class)).collect(Collectors.toList());
    }

    /** By chain, its state and path as the log last gave them. */
    Map<String, String> standing() {
        Map<String, String> chains = new TreeMap<>();
        for (LogEntry entry : entries()) {
            if (entry.kind() == LogEntry.Kind.CHAIN || entry.kind() == LogEntry.Kind.GONE) {
                chains.compute(entry.chain().orElseThrow(), (id, old) -> entry.state()
                        .map(state -> state + " " + entry.path() + entry.zones()).orElse(null));
            }
        }
        return chains;
    }
}
