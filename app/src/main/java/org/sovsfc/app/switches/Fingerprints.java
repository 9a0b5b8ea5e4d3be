package org.sovsfc.app.switches;

import java.nio.ByteBuffer;
import java.security.SecureRandom;

/** Hashes of 64 bits. They start from a secret of this process, so that nobody can prepare two rules with one hash. */
public final class Fingerprints {
    private static final long SECRET = new SecureRandom().nextLong();

    private Fingerprints() {
    }

    /** Uses up what remains in the buffer. */
    public static long of(ByteBuffer bytes) {
        long hash = mix(SECRET + bytes.remaining());
        while (bytes.hasRemaining()) {
            hash = mix(hash ^ (bytes.remaining() < Long.BYTES ? bytes.get() : bytes.getLong())) + SECRET;
        }
        return hash;
    }

    /** The last step of SplitMix64 (Steele et al., OOPSLA 2014): one to one, and each bit changes all others. */
    private static long mix(long word) {
        long first = (word ^ word >>> 30) * 0xbf58476d1ce4e5b9L;
        long second = (first ^ first >>> 27) * 0x94d049bb133111ebL;
        return second ^ second >>> 31;
    }
}
