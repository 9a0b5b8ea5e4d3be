package org.sovsfc.app.log;

import com.google.auto.value.AutoValue;

/** The lines from one number to another, both included. */
@AutoValue
public abstract class SeqRange {
    public abstract long first();

    public abstract long last();

    public static SeqRange of(long first, long last) {
        return new AutoValue_SeqRange(first, last);
    }

    boolean contains(long from, long to) {
        return first() <= from && to <= last();
    }
}
