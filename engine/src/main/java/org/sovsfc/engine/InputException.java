package org.sovsfc.engine;

/** Input that cannot be used. The message is for the user: the thing, the cause and the way out, one fault a line. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }
}
