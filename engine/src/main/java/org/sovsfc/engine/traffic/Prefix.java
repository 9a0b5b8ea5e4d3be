package org.sovsfc.engine.traffic;

import com.google.auto.value.AutoValue;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.InputException;

/** An IPv4 or IPv6 prefix. */
@AutoValue
public abstract class Prefix {
    public static final Prefix ANY_V4 = new AutoValue_Prefix(false, BigInteger.ZERO, 0);
    public static final Prefix ANY_V6 = new AutoValue_Prefix(true, BigInteger.ZERO, 0);

    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    // Only literals get as far as InetAddress, which would look anything else up in the DNS.
    private static final Pattern LITERAL = Pattern.compile(
            "((?:" + OCTET + "\\.){3}" + OCTET + "|[0-9a-fA-F]{0,4}:[0-9a-fA-F:]{1,40})(?:\\s*/\\s*(\\d{1,3}))?");
    private static final Pattern ZEROS = Pattern.compile("(^|:)0(:0)+(:|$)");

    public abstract boolean ipv6();

    abstract BigInteger bits();

    public abstract int length();

    /** Reads {@code 10.0.0.0/8}, or a single address. */
    public static Prefix parse(String text) {
        return tryParse(text).orElseThrow(() -> new InputException(
                "\"" + text + "\" is not an IP address or prefix; write it like 10.0.0.0/24 or 2001:db8::/32"));
    }

    public static Optional<Prefix> tryParse(String text) {
        Matcher parts = LITERAL.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean ipv6 = parts.group(1).contains(":");
        try {
            byte[] address = InetAddress.getByName(ipv6 ? "[" + parts.group(1) + "]" : parts.group(1)).getAddress();
            int length = parts.group(2) == null ? address.length * 8 : Integer.parseInt(parts.group(2));
            boolean valid = length <= address.length * 8 && ipv6 == (address.length == 16);
            return valid ? Optional.of(of(address, length)) : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    public static Prefix of(byte[] address) {
        return of(address, address.length * 8);
    }

    public static Prefix of(byte[] address, int length) {
        int free = address.length * 8 - length;
        return new AutoValue_Prefix(address.length == 16,
                new BigInteger(1, address).shiftRight(free).shiftLeft(free), length);
    }

    /** The widest prefix of this one's family. */
    public Prefix any() {
        return ipv6() ? ANY_V6 : ANY_V4;
    }

    public boolean isAddress() {
        return length() == width();
    }

    public boolean contains(Prefix other) {
        int free = width() - length();
        return ipv6() == other.ipv6() && length() <= other.length()
                && bits().shiftRight(free).equals(other.bits().shiftRight(free));
    }

    public boolean overlaps(Prefix other) {
        return contains(other) || other.contains(this);
    }

    /** The first address, in network order. */
    public byte[] address() {
        byte[] padded = bits().setBit(width()).toByteArray();
        return Arrays.copyOfRange(padded, 1, padded.length);
    }

    private int width() {
        return ipv6() ? 128 : 32;
    }

    @Override
    public final String toString() {
        ByteBuffer bytes = ByteBuffer.wrap(address());
        StringJoiner groups = new StringJoiner(ipv6() ? ":" : ".");
        while (bytes.hasRemaining()) {
            groups.add(ipv6() ? Integer.toHexString(bytes.getChar()) : Integer.toString(bytes.get() & 0xff));
        }
        String text = ipv6() ? ZEROS.matcher(groups.toString()).replaceFirst("::") : groups.toString();
        return isAddress() ? text : text + "/" + length();
    }
}
