package org.sovsfc.engine.evidence;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.sovsfc.engine.InputException;

/** Reads an export line by line, in little memory. A byte order mark, carriage returns and empty lines are no edits. */
final class ExportLines {
    private static final int MOST_BYTES = 16 << 20;

    private final InputStream in;
    private final byte[] block = new byte[1 << 16];
    private int at;
    private int end;
    private long number;

    ExportLines(InputStream in) {
        this.in = in;
    }

    /** That of the line that was read last, as an editor counts. */
    long number() {
        return number;
    }

    Optional<String> next() throws IOException {
        while (fill()) {
            number++;
            String line = decode(restOfLine());
            line = number == 1 && line.startsWith("\ufeff") ? line.substring(1) : line;
            line = line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
            if (!line.isEmpty()) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    private byte[] restOfLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (fill()) {
            int start = at;
            while (at < end && block[at] != '\n') {
                at++;
            }
            line.write(block, start, at - start);
            if (line.size() > MOST_BYTES) {
                throw fault("it is too long to be an entry");
            } else if (at < end) {
                at++;
                break;
            }
        }
        return line.toByteArray();
    }

    private boolean fill() throws IOException {
        if (at >= end) {
            at = 0;
            end = in.read(block);
        }
        return end > 0;
    }

    private String decode(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw fault("it is not UTF-8, so it was edited or saved in another encoding");
        }
    }

    InputException fault(String what) {
        return new InputException("line " + number + ": " + what);
    }
}
