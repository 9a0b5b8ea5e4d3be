package org.sovsfc.planner.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;

/** Files that the user named. Every fault becomes one line that starts with the file's name. */
public final class UserFiles {
    private UserFiles() {
    }

    /** Reads no further than the size limit. {@code -} is standard input. */
    public static <T> T read(Path file, Function<byte[], T> reader) {
        try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            if (Files.isRegularFile(file)) {
                Limits.requireSize(Files.size(file));
            }
            return reader.apply(in.readNBytes(Limits.MAX_BYTES + 1));
        } catch (IOException e) {
            throw fault(file, "read", e);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage().lines().map(line -> file + ": " + line).collect(Collectors.joining("\n")));
        }
    }

    /** Finds out before a long run, not after it, that its result could not be saved or would replace its input. */
    public static void requireWritable(Path file, Path input) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": is a folder; name a file");
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InputException(file + ": cannot write there; name a file in a folder that you may write to");
        }
        try {
            if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new InputException(file + ": is the input too; name another file");
            }
        } catch (IOException e) {
            throw fault(file, "write", e);
        }
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw fault(file, "write", e);
        }
    }

    public static void createFolder(Path folder) {
        if (Files.isRegularFile(folder)) {
            throw new InputException(folder + ": is a file; name a folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw fault(folder, "create", e);
        }
    }

    public static InputException fault(Path file, String verb, IOException e) {
        String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
        return new InputException(file + ": cannot " + verb + " it: "
                + (e instanceof NoSuchFileException ? "no such file" : cause));
    }
}
