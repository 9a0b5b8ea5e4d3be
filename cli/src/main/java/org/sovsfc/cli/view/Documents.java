package org.sovsfc.cli.view;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.sovsfc.api.ChainStatus;

/** Reads and writes JSON documents, and takes text out of them. */
public final class Documents {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    // Pure ASCII survives any locale of the controller, and carries no control code.
    private static final ObjectWriter WRITER = MAPPER
            .writer(new DefaultPrettyPrinter().withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE))
            .with(JsonWriteFeature.ESCAPE_NON_ASCII);

    private Documents() {
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** Reads a document that the service wrote. */
    public static JsonNode parse(String json) {
        try {
            return MAPPER.readTree(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The document that lists chains. */
    public static JsonNode chains(Stream<ChainStatus> chains) {
        ObjectNode document = object();
        ArrayNode list = document.putArray("chains");
        chains.forEach(chain -> list.add(parse(chain.toJson())));
        return document;
    }

    public static String pretty(JsonNode document) {
        try {
            return WRITER.writeValueAsString(document);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The items of a list; none if it is missing. */
    public static Stream<JsonNode> items(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }

    static String join(JsonNode list, String separator) {
        return items(list).map(JsonNode::asText).collect(Collectors.joining(separator));
    }

    static String join(JsonNode list) {
        return join(list, ", ");
    }

    /** A number with at most three decimals; empty if it is missing. */
    static String number(JsonNode value) {
        return value.isNumber()
                ? value.decimalValue().setScale(3, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString() : "";
    }

    /** A field's text between two phrases; empty if the field is missing or empty. */
    static String phrase(String before, JsonNode value, String after) {
        String text = value.isArray() ? join(value) : value.isNumber() ? number(value) : value.asText("");
        return text.isEmpty() ? "" : before + text + after;
    }

    /** Joins the parts that are not empty. */
    static String parts(String separator, String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }
}
