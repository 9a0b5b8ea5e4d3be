package org.sovsfc.engine.model;

/** Whether a chain asks for a {@link Detour} round each link of its path. */
public enum Protection {
    NONE,
    /** It is admitted even where some links stay uncovered. */
    IF_POSSIBLE,
    /** It is admitted only with every link covered. */
    REQUIRED
}
