package org.sovsfc.api;

/** What a host stands for when a chain names it as an end. */
public enum EndScope {
    /** All that its MAC address sends or is sent, whatever the IP address. */
    HOST,
    /** Only its own IP addresses, as for a router. */
    ADDRESSES
}
