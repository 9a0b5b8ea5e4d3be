package org.sovsfc.engine.evidence;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines of JSON of which each begins with its number and the SHA-256 hash of the line before. */
public final class HashChain {
    /** What the first line of all has for the line before it. */
    public static final String NO_HASH = "0".repeat(64);

    private static final Pattern START = Pattern.compile("\\{\"seq\":([1-9]\\d{0,17}),\"prev\":\"([0-9a-f]{64})\",");
    private static final int HEX = 16;

    private long last;
    private String hash;

    /** Goes on after the line with this number and hash. */
    public HashChain(long last, String hash) {
        this.last = last;
        this.hash = hash;
    }

    public static HashChain after(String line) {
        return new HashChain(number(line).orElseThrow(), hash(line));
    }

    /** Makes the next line of a JSON object that has some field. */
    public String link(String object) {
        String line = "{\"seq\":" + ++last + ",\"prev\":\"" + hash + "\"," + object.substring(1);
        hash = hash(line);
        return line;
    }

    public long last() {
        return last;
    }

    public String lastHash() {
        return hash;
    }

    /** Absent if the text is no such line. */
    public static Optional<Long> number(String line) {
        return start(line).map(start -> Long.parseLong(start.group(1)));
    }

    static String previousHash(String line) {
        return start(line).orElseThrow().group(2);
    }

    /** The object that a line was made of. */
    static String content(String line) {
        return "{" + line.substring(start(line).orElseThrow().end());
    }

    private static Optional<Matcher> start(String line) {
        return Optional.of(START.matcher(line)).filter(Matcher::lookingAt);
    }

    public static String hash(String text) {
        return hash(text.getBytes(StandardCharsets.UTF_8));
    }

    static String hash(byte[] bytes) {
        StringBuilder hex = new StringBuilder();
        for (byte each : digest(bytes)) {
            hex.append(Character.forDigit(each >> 4 & 0xf, HEX)).append(Character.forDigit(each & 0xf, HEX));
        }
        return hex.toString();
    }

    public static byte[] digest(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
