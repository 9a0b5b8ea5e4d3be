package org.sovsfc.engine.evidence;

import com.google.auto.value.AutoValue;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.PublicKey;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;

/** The last line of an export, which says under a signature what the lines before it are. */
@AutoValue
public abstract class SignedHead {
    private static final String START = "{\"head\":";
    private static final Pattern TEXT = Pattern.compile("sovsfc-log-1 first=(\\d{1,18}) last=(\\d{1,18}) "
            + "hash=([0-9a-f]{64}) since=(\\S+) time=(\\S+)(?: tenant=(.+))?", Pattern.DOTALL);

    /** The number of the first line. In an export without any it is one more than {@link #last}. */
    public abstract long first();

    public abstract long last();

    /** That of the last line. */
    public abstract String hash();

    /** The export has every entry from this time on. */
    public abstract Instant since();

    /** When it was made. */
    public abstract Instant time();

    /** Present if it has only what that tenant may see. */
    public abstract Optional<String> tenant();

    public static SignedHead of(long first, long last, String hash, Instant since, Instant time,
            Optional<String> tenant) {
        return new AutoValue_SignedHead(first, last, hash, since, time, tenant);
    }

    public String line(LogKey key) {
        String text = "sovsfc-log-1 first=" + first() + " last=" + last() + " hash=" + hash() + " since=" + since()
                + " time=" + time() + tenant().map(name -> " tenant=" + name).orElse("");
        JsonObject json = new JsonObject();
        json.addProperty("head", text);
        json.addProperty("signature", key.sign(text));
        return json.toString();
    }

    static boolean isHead(String line) {
        return line.startsWith(START);
    }

    /** Throws with what is wrong with the line. */
    static SignedHead read(String line, PublicKey key) {
        JsonObject json;
        try {
            json = Json.parse(line).getAsJsonObject();
        } catch (InputException e) {
            throw new InputException("the head was edited or cut short: it is no JSON");
        }
        if (!json.keySet().equals(Set.of("head", "signature"))
                || !json.asMap().values().stream().allMatch(JsonElement::isJsonPrimitive)
                || !LogKey.hasSigned(key, json.get("head").getAsString(), json.get("signature").getAsString())) {
            throw new InputException("the head's signature does not hold: the head was edited, or this is the key "
                    + "of another log");
        }
        Matcher text = TEXT.matcher(json.get("head").getAsString());
        if (!text.matches()) {
            throw new InputException("the head is in the format of a later release; check it with that release");
        }
        return of(Long.parseLong(text.group(1)), Long.parseLong(text.group(2)), text.group(3),
                Instant.parse(text.group(4)), Instant.parse(text.group(5)), Optional.ofNullable(text.group(6)));
    }
}
