package org.sovsfc.planner;

import java.nio.file.Path;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.solve.ortools.NativeLibraries;

/** Loads OR-Tools from the archive's {@code lib} folder, which saves unpacking it at every start. */
final class UnpackedNatives {
    private UnpackedNatives() {
    }

    /** Does nothing unless the start script named that folder. */
    static void use() {
        String lib = System.getProperty("sovsfc.lib");
        if (lib != null) {
            NativeLibraries.use(() -> load(Path.of(lib)));
        }
    }

    private static void load(Path lib) {
        String platform = "ortools-linux-" + System.getProperty("os.arch").replace("amd64", "x86-64");
        try {
            System.load(lib.resolve(platform).resolve("libjniortools.so").toAbsolutePath().toString());
        } catch (UnsatisfiedLinkError e) {
            throw new InputException("the solver needs Linux on x86-64 or aarch64 with glibc 2.26 or later;"
                    + " --method greedy runs without it (" + e.getMessage() + ")");
        }
    }
}
