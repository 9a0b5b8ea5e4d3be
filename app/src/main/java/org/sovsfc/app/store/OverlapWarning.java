package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;

/** Traffic that is dropped because nothing shows which of two chains it belongs to. */
@AutoValue
public abstract class OverlapWarning {
    /** Whose traffic it is, and which. */
    public enum Kind {
        LOSES_FRAGMENTS("its IP fragments are dropped: they may belong to chain %s, which has no embedding or asks for "
                + "functions, zones or a latency that this chain does not"),
        DROPS_FRAGMENTS("it makes chain %s lose IP fragments: they may belong to this chain, which has no embedding or "
                + "asks for functions, zones or a latency that the other does not"),
        LOSES_ERRORS("it carries no ICMP errors: they may belong to chain %s, which has another sender or a policy "
                + "that this chain does not keep; they are dropped unless another chain may carry them");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    public abstract Kind kind();

    public abstract String otherChain();

    public static OverlapWarning of(Kind kind, String otherChain) {
        return new AutoValue_OverlapWarning(kind, otherChain);
    }

    @Override
    public final String toString() {
        return String.format(kind().words, otherChain());
    }
}
