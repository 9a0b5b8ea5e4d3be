package org.sovsfc.api;

/** Something that happened to a chain. */
public final class ChainEvent {
    /** What happened. Later releases may add types. */
    public enum Type {
        /** It was added or updated, or its state or embedding changed. */
        CHANGED,
        REMOVED,
        /** The background audit found that the switches do not keep its policy. */
        VIOLATION
    }

    private final Type type;
    private final ChainStatus chain;
    private final String cause;

    public ChainEvent(Type type, ChainStatus chain, String cause) {
        this.type = type;
        this.chain = chain;
        this.cause = cause;
    }

    public Type type() {
        return type;
    }

    public ChainStatus chain() {
        return chain;
    }

    /** Why, for people. */
    public String cause() {
        return cause;
    }
}
