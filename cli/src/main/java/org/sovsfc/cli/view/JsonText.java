package org.sovsfc.cli.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.sovsfc.api.ChainStatus;

/** Lays out what {@code -j} prints, and writes the few documents that are the commands' own. */
public final class JsonText {
    // Pure ASCII survives any locale of the controller, and carries no control code.
    private static final JsonFactory JSON = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private JsonText() {
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static String chains(List<ChainStatus> chains) {
        return chains.stream().map(ChainStatus::toJson).collect(Collectors.joining(",", "{\"chains\":[", "]}"));
    }

    public static String removed(List<String> names) {
        ObjectNode document = object();
        names.forEach(document.putArray("removed")::add);
        return document.toString();
    }

    public static String indented(String json) {
        StringWriter text = new StringWriter();
        try (JsonParser in = JSON.createParser(json); JsonGenerator out = JSON.createGenerator(text)) {
            out.setPrettyPrinter(
                    new DefaultPrettyPrinter().withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE));
            in.nextToken();
            out.copyCurrentStructure(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
