package org.sovsfc.api;

/** A call that could not be carried out. The message is for the user, one fault a line. */
public final class ChainException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whose fault it is. Later releases may add kinds. */
    public enum Kind {
        /** The request is malformed, or names a zone or function that does not exist. */
        INVALID,
        NOT_FOUND,
        /** Its name or its traffic belongs to another chain or VNF. */
        CONFLICT,
        /** An update cannot be admitted, so the chain stays as it was. */
        DOES_NOT_FIT,
        /** A limit on stored chains or queued requests is reached. */
        LIMIT,
        /** No node could answer. A change may or may not have been made: look, or repeat it with {@code put}. */
        UNAVAILABLE,
        /** The changes since a cursor are no longer known. Begin again without one. */
        EXPIRED,
        /** The caller is bound to a tenant, and this is not for it to do. */
        FORBIDDEN
    }

    private final Kind kind;

    public ChainException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
