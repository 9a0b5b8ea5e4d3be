package org.sovsfc.app.log;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.sovsfc.engine.evidence.HashChain;

/**
 * Consecutive lines in one file, and their index in another. One thread appends; any may read. A lost or short index is
 * made again from the lines.
 */
final class Segment {
    /** The number of the first line, and the version of the format. */
    static final Pattern NAME = Pattern.compile("(\\d{18})\\.v1\\.jsonl");
    private static final int ROWS_AT_A_TIME = 4096;

    final long first;

    private final Path lines;
    private final Path index;
    private volatile long count;
    private long bytes;
    private volatile IndexRow firstRow;

    /** Sees one row after another for as long as it says true. It may read the line only meanwhile. */
    interface Visitor {
        boolean visit(IndexRow row, Supplier<String> line);
    }

    Segment(Path folder, long first) {
        this.first = first;
        lines = folder.resolve(String.format(Locale.ROOT, "%018d.v1.jsonl", first));
        index = folder.resolve(String.format(Locale.ROOT, "%018d.v1.index", first));
    }

    long last() {
        return first + count - 1;
    }

    IndexRow firstRow() {
        return firstRow;
    }

    /** Takes what the files have, up to any line that a crash has cut short. */
    void recover() throws IOException {
        try (FileChannel text = open(lines); FileChannel rows = open(index)) {
            long whole = rows.size() / IndexRow.BYTES;
            while (whole > 0 && !holds(text, row(rows, whole - 1))) {
                whole--;
            }
            count = whole;
            bytes = whole == 0 ? 0 : row(rows, whole - 1).end();
            firstRow = whole == 0 ? null : row(rows, 0);
            rows.truncate(whole * IndexRow.BYTES);
            BufferedReader rest = new BufferedReader(new InputStreamReader(
                    Channels.newInputStream(text.position(bytes)), StandardCharsets.UTF_8));
            for (String line = rest.readLine(); line != null && isNext(line, text.size()); line = rest.readLine()) {
                addRows(rows, List.of(line));
            }
            if (rest.readLine() != null) {
                Files.copy(lines, Path.of(lines + ".damaged"), StandardCopyOption.REPLACE_EXISTING);
            }
            text.truncate(bytes);
        }
    }

    private static boolean holds(FileChannel text, IndexRow row) throws IOException {
        return row.offset >= 0 && row.length > 0 && row.end() <= text.size()
                && isWhole(line(text, row), row.seq);
    }

    private boolean isNext(String line, long size) {
        return bytes + length(line) < size && isWhole(line, first + count);
    }

    private static boolean isWhole(String line, long seq) {
        try {
            return HashChain.number(line).equals(Optional.of(seq)) && IndexRow.of(line, 0, 0).timeMs >= 0;
        } catch (RuntimeException damaged) {
            return false;
        }
    }

    /** After a failure it is as it was, and the next lines are written over what is left of these. */
    void append(List<String> more) throws IOException {
        try (FileChannel text = open(lines); FileChannel rows = open(index)) {
            write(text, ByteBuffer.wrap((String.join("\n", more) + "\n").getBytes(StandardCharsets.UTF_8)), bytes);
            addRows(rows, more);
        }
    }

    private void addRows(FileChannel rows, List<String> more) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(more.size() * IndexRow.BYTES);
        long end = bytes;
        for (String line : more) {
            IndexRow row = IndexRow.of(line, end, length(line));
            firstRow = end == 0 ? row : firstRow;
            row.write(block);
            end = row.end();
        }
        write(rows, block.flip(), count * IndexRow.BYTES);
        bytes = end;
        count += more.size();
    }

    void sync() throws IOException {
        try (FileChannel text = open(lines); FileChannel rows = open(index)) {
            text.force(false);
            rows.force(false);
        }
    }

    void delete() throws IOException {
        Files.deleteIfExists(index);
        Files.deleteIfExists(lines);
    }

    /** Visits the rows from one number on, or back. Says whether the visitor wants more. */
    boolean scan(long from, boolean backwards, Visitor visitor) throws IOException {
        long low = backwards ? 0 : Math.max(0, from - first);
        long high = backwards ? Math.min(count - 1, from - first) + 1 : count;
        try (FileChannel text = FileChannel.open(lines); FileChannel rows = FileChannel.open(index)) {
            IndexRow row = new IndexRow();
            Supplier<String> line = () -> checked(line(text, row), row);
            while (low < high) {
                int size = (int) Math.min(ROWS_AT_A_TIME, high - low);
                long start = backwards ? high - size : low;
                ByteBuffer block = read(rows, start * IndexRow.BYTES, size * IndexRow.BYTES);
                for (int k = 0; k < size; k++) {
                    int i = backwards ? size - 1 - k : k;
                    row.read(block.position(i * IndexRow.BYTES), first + start + i);
                    if (!visitor.visit(row, line)) {
                        return false;
                    }
                }
                low += backwards ? 0 : size;
                high -= backwards ? size : 0;
            }
        }
        return true;
    }

    private String checked(String line, IndexRow row) {
        if (!line.endsWith("}") || !HashChain.number(line).equals(Optional.of(row.seq))) {
            throw new UncheckedIOException(new IOException("entry " + row.seq + " in " + lines.getFileName()
                    + " is damaged"));
        }
        return line;
    }

    private IndexRow row(FileChannel rows, long position) {
        IndexRow row = new IndexRow();
        row.read(read(rows, position * IndexRow.BYTES, IndexRow.BYTES), first + position);
        return row;
    }

    private static String line(FileChannel text, IndexRow row) {
        return new String(read(text, row.offset, row.length).array(), StandardCharsets.UTF_8);
    }

    private static int length(String line) {
        return line.getBytes(StandardCharsets.UTF_8).length;
    }

    private static FileChannel open(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static ByteBuffer read(FileChannel file, long position, int length) {
        ByteBuffer block = ByteBuffer.allocate(length);
        try {
            while (block.hasRemaining()) {
                if (file.read(block, position + block.position()) < 0) {
                    throw new EOFException("a file of the log is shorter than its index says");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return block.flip();
    }

    private static void write(FileChannel file, ByteBuffer block, long position) throws IOException {
        while (block.hasRemaining()) {
            file.write(block, position + block.position());
        }
    }
}
