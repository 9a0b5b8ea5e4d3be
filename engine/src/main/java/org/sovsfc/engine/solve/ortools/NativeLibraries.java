package org.sovsfc.engine.solve.ortools;

import com.google.ortools.Loader;

/** Loads OR-Tools' native libraries once, when a method first needs them. */
public final class NativeLibraries {
    private static Runnable loader = Loader::loadNativeLibraries;
    private static boolean loaded;

    private NativeLibraries() {
    }

    /** Replaces OR-Tools' own loader, which cannot find its libraries inside an OSGi bundle. */
    public static synchronized void use(Runnable replacement) {
        loader = replacement;
        loaded = false;
    }

    /** Throws what the loader throws; the next call then tries again. */
    public static synchronized void ensureLoaded() {
        if (!loaded) {
            loader.run();
            loaded = true;
        }
    }
}
