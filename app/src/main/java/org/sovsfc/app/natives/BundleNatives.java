package org.sovsfc.app.natives;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.osgi.framework.FrameworkUtil;

/**
 * Loads the solver from this bundle, where OR-Tools' own loader cannot find it.
 *
 * <p>The libraries are unpacked into the bundle's data folder, which is ours alone and, unlike /tmp on hardened
 * machines, may hold code. Each load has a subfolder of its own, because the JVM ties a library's path to one class
 * loader and a reinstall makes a new one. The files are deleted at once: Linux keeps what it has mapped.
 */
public final class BundleNatives {
    private static final Map<String, String> PLATFORMS = Map.of(
            "Linux amd64", "linux-x86-64", "Linux x86_64", "linux-x86-64", "Linux aarch64", "linux-aarch64");

    private static boolean loaded;

    private BundleNatives() {
    }

    /**
     * Loads the libraries unless they are loaded already.
     *
     * @throws UnsatisfiedLinkError if this machine cannot run them
     */
    public static synchronized void load() {
        if (!loaded) {
            load(archive(System.getProperty("os.name"), System.getProperty("os.arch")),
                    FrameworkUtil.getBundle(BundleNatives.class).getDataFile("natives"));
            loaded = true;
        }
    }

    /** The resource that holds a platform's libraries. */
    static String archive(String system, String processor) {
        String platform = PLATFORMS.get(system + " " + processor);
        if (platform == null) {
            throw new UnsatisfiedLinkError(
                    "the solver runs on Linux x86-64 and aarch64, and this is " + system + " " + processor);
        }
        return "/natives/" + platform + ".jar";
    }

    private static void load(String archive, File scratch) {
        try (ZipInputStream zip = new ZipInputStream(
                new BufferedInputStream(BundleNatives.class.getResourceAsStream(archive), 1 << 16))) {
            Path folder = Files.createTempDirectory(Files.createDirectories(scratch.toPath()), "ortools");
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = Path.of(entry.getName()).getFileName().toString();
                if (name.contains(".so")) {
                    Files.copy(zip, folder.resolve(name));
                }
            }
            // It finds the others beside itself.
            System.load(folder.resolve("libjniortools.so").toAbsolutePath().toString());
        } catch (IOException e) {
            throw new UnsatisfiedLinkError("cannot unpack the solver into " + scratch + ": " + e);
        } finally {
            // The whole scratch folder, so that what a crash left goes too.
            delete(scratch);
        }
    }

    private static void delete(File file) {
        for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
            delete(child);
        }
        file.delete();
    }
}
