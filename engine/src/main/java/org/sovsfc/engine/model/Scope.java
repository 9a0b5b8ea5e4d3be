package org.sovsfc.engine.model;

import java.util.Arrays;
import java.util.Locale;
import org.sovsfc.engine.InputException;

/** What a host stands for when a chain names it as an end. */
public enum Scope {
    /** All that its MAC address sends or is sent, whatever the IP address. */
    HOST,
    /** Only its own IP addresses, as for a router, whose MAC address carries other people's traffic too. */
    ADDRESSES;

    public static Scope parse(String text) {
        return Arrays.stream(values()).filter(scope -> scope.toString().equalsIgnoreCase(text.strip())).findAny()
                .orElseThrow(() -> new InputException("\"" + text + "\" is not host or addresses"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
