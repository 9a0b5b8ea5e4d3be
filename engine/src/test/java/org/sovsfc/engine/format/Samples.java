package org.sovsfc.engine.format;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The sample files, which between them use every field. */
final class Samples {
    private Samples() {
    }

    static String text(String name) {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Parses JSON that is written with single quotes. */
    static JsonObject json(String singleQuoted) {
        return Json.parse(singleQuoted.replace('\'', '"')).getAsJsonObject();
    }
}
