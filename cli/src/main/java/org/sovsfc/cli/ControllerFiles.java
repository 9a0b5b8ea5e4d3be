package org.sovsfc.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.karaf.shell.api.console.Session;
import org.sovsfc.api.ChainException;

/** Reads and writes the files that commands name. People forget that these are the controller's, so errors say it. */
final class ControllerFiles {
    private static final int MOST_MIB = 32;

    private ControllerFiles() {
    }

    static byte[] readInput() {
        try {
            return bounded(System.in, "the input");
        } catch (IOException e) {
            throw ServiceCommand.invalid("cannot read standard input: " + cause(e));
        }
    }

    static byte[] read(Session session, String name) {
        Path file = resolve(session, name);
        try (InputStream content = Files.newInputStream(file)) {
            return bounded(content, file.toString());
        } catch (IOException e) {
            throw ServiceCommand.invalid("cannot read " + file + " on the controller: " + cause(e)
                    + ". For a file on your own machine: ssh ... chains-load - < FILE");
        }
    }

    static Path write(Session session, String name, String text, boolean replace) {
        Path file = resolve(session, name);
        if (!replace && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw ServiceCommand.invalid(file + " exists on the controller; choose another name, or give --force");
        }
        try {
            return Files.writeString(file, text, replace ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw ServiceCommand.invalid("cannot write " + file + " on the controller: " + cause(e));
        }
    }

    private static Path resolve(Session session, String name) {
        Path file;
        try {
            file = session.currentDir().resolve(name).normalize();
        } catch (InvalidPathException e) {
            throw ServiceCommand.invalid("\"" + name + "\" cannot name a file on the controller: " + e.getReason());
        }
        // Opening a pipe or a device could block for ever.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw ServiceCommand.invalid(file + " on the controller is not a regular file");
        }
        return file;
    }

    private static byte[] bounded(InputStream input, String name) throws IOException {
        byte[] content = input.readNBytes(MOST_MIB << 20);
        if (input.read() >= 0) {
            throw new ChainException(ChainException.Kind.LIMIT,
                    name + " is larger than " + MOST_MIB + " MiB; load it in parts");
        }
        return content;
    }

    private static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "ONOS's user has no permission";
        }
        return e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    }
}
