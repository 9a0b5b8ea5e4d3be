package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;

/** Some lines of an export of the log. The last part ends in the signed head. */
@Internal
@AutoValue
public abstract class ExportPart {
    public abstract List<String> lines();

    /** What to ask with next. It says what is to be signed, so it must never come from a client. */
    public abstract Optional<String> cursor();

    public static ExportPart of(List<String> lines, Optional<String> cursor) {
        return new AutoValue_ExportPart(lines, cursor);
    }
}
