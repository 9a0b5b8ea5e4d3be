package org.sovsfc.engine.evidence;

import java.io.IOException;
import java.io.InputStream;
import java.security.PublicKey;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sovsfc.engine.InputException;

/** Checks exports of the log with nothing but the public key. A fault is an {@link InputException} with its place. */
public final class ExportCheck {
    private static final Pattern TIME = Pattern.compile("\\{\"time\":\"([^\"]+)\"");

    private final ExportLines lines;
    private long first;
    private long last;
    private long lastLine;
    private String hash;

    private ExportCheck(InputStream export) {
        lines = new ExportLines(export);
    }

    /** Returns the head of a true export. */
    public static SignedHead verify(InputStream export, PublicKey key) throws IOException {
        return new ExportCheck(export).run(key);
    }

    private SignedHead run(PublicKey key) throws IOException {
        for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
            if (SignedHead.isHead(line.get())) {
                return finish(line.get(), key);
            }
            take(line.get());
        }
        throw lines.number() == 0 ? new InputException("the file is empty")
                : lines.fault("the end was cut off: no signed head follows entry " + last);
    }

    private void take(String line) throws IOException {
        long number = HashChain.number(line).orElseThrow(() -> lines.fault("it is no entry of a log, so it was edited, "
                + "put in or cut short"));
        if (first != 0 && number != last + 1) {
            throw outOfTurn(number);
        } else if (first != 0 && !HashChain.previousHash(line).equals(hash)) {
            throw new InputException("line " + lastLine + ": entry " + last + " was edited, or the hash that line "
                    + lines.number() + " has of it");
        }
        first = first == 0 ? number : first;
        last = number;
        lastLine = lines.number();
        hash = HashChain.hash(line);
    }

    private InputException outOfTurn(long number) throws IOException {
        String place = "line " + lines.number() + ": entry " + number + " follows entry " + last;
        if (number <= last) {
            return new InputException(place + ", so entries were reordered or repeated");
        }
        for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
            if (HashChain.number(line.get()).equals(Optional.of(last + 1))) {
                return new InputException(place + ", so entries were reordered: entry " + (last + 1) + " is at line "
                        + lines.number());
            }
        }
        return new InputException(place + ", so " + entries(last + 1, number - 1) + " deleted");
    }

    private SignedHead finish(String line, PublicKey key) throws IOException {
        SignedHead head;
        try {
            head = SignedHead.read(line, key);
        } catch (InputException e) {
            throw lines.fault(e.getMessage());
        }
        long headLine = lines.number();
        if (lines.next().isPresent()) {
            throw lines.fault("it follows the signed head, so it was added or lines were reordered");
        } else if (first == 0 ? head.last() >= head.first() : last < head.last()) {
            throw new InputException("line " + headLine + ": the end was cut off: "
                    + entries(Math.max(last + 1, head.first()), head.last()) + " deleted");
        } else if (first > head.first()) {
            throw new InputException("line 1: the start was cut off: " + entries(head.first(), first - 1) + " deleted");
        } else if (first != 0 && (first < head.first() || last > head.last())) {
            throw new InputException("line " + headLine + ": the head is for entries " + head.first() + " to "
                    + head.last() + ", so the others were added");
        } else if (first != 0 && !hash.equals(head.hash())) {
            throw new InputException("line " + lastLine + ": entry " + last + " was edited, or an earlier one together "
                    + "with every hash after it");
        }
        return head;
    }

    private static String entries(long from, long to) {
        return from == to ? "entry " + from + " was" : "entries " + from + " to " + to + " were";
    }

    /**
     * Checks that one true export has all entries of an earlier one, unchanged and with none between them, from the
     * time at which both have begun. Returns how many those are.
     */
    public static long commonEntries(InputStream export, SignedHead head, InputStream earlier, SignedHead earlierHead)
            throws IOException {
        if (!head.tenant().equals(earlierHead.tenant())) {
            throw new InputException("the two exports are not of the same tenant");
        }
        Instant since = Collections.max(List.of(head.since(), earlierHead.since()));
        ExportLines later = new ExportLines(export);
        ExportLines before = new ExportLines(earlier);
        long common = 0;
        for (Optional<String> entry = next(before, since); entry.isPresent(); entry = next(before, since)) {
            Optional<String> now = next(later, since);
            if (!now.equals(entry)) {
                throw later.fault((now.isEmpty() ? "it ends before line " : "it differs from line ") + before.number()
                        + " of the earlier export, and so does not extend that");
            }
            common++;
        }
        if (common == 0 && earlierHead.last() >= earlierHead.first()) {
            throw new InputException("it begins at " + head.since() + ", after the earlier export's last entry, so "
                    + "nothing shows that it extends that");
        }
        return common;
    }

    /** Without its number and hash: in a tenant's export those start again where the export does. */
    private static Optional<String> next(ExportLines from, Instant since) throws IOException {
        Optional<String> entry;
        do {
            entry = from.next().filter(line -> !SignedHead.isHead(line)).map(HashChain::content);
        } while (entry.map(TIME::matcher).filter(time -> time.lookingAt()
                && Instant.parse(time.group(1)).isBefore(since)).isPresent());
        return entry;
    }
}
