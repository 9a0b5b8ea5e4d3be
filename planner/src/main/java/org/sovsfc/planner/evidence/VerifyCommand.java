package org.sovsfc.planner.evidence;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.evidence.ExportCheck;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.evidence.SignedHead;
import org.sovsfc.planner.console.UserFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code verify}: the exit status is 1 for an export that is not true, and 2 for a file that cannot be read. */
@Command(name = "verify", description = "Checks an export of the controller's log against its public key, offline.")
public final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The answer of GET log/export.")
    private Path file;

    @Option(names = "--key", required = true, paramLabel = "PEM", description = "The answer of GET log/key.")
    private Path keyFile;

    @Option(names = {"--extends", "--earlier"}, paramLabel = "EARLIER",
            description = "An earlier export, whose entries FILE must still have.")
    private Path earlier;

    /** What is made of an open file. */
    private interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    /** An export that is not what was signed. */
    private static final class Untrue extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Untrue(String message) {
            super(message);
        }
    }

    @Override
    public Integer call() {
        PublicKey key = UserFiles.read(keyFile, LogKey::readPublic);
        try {
            SignedHead head = read(file, in -> ExportCheck.verify(in, key));
            String verdict = file + " is true: " + (head.last() - head.first() + 1) + " entries"
                    + head.tenant().map(name -> " for tenant " + name).orElse("")
                    + (head.since().equals(Instant.EPOCH) ? "" : " since " + head.since()) + ", signed at "
                    + head.time() + ".";
            spec.commandLine().getOut().println(earlier == null ? verdict : verdict + "\n" + extension(head, key));
            return CommandLine.ExitCode.OK;
        } catch (Untrue e) {
            spec.commandLine().getErr().println(e.getMessage());
            return CommandLine.ExitCode.SOFTWARE;
        }
    }

    private String extension(SignedHead head, PublicKey key) {
        SignedHead before = read(earlier, in -> ExportCheck.verify(in, key));
        long common = read(file, later -> {
            try (InputStream in = Files.newInputStream(earlier)) {
                return ExportCheck.commonEntries(later, head, in, before);
            }
        });
        long older = before.last() - before.first() + 1 - common;
        return "It extends " + earlier + ", whose " + (older == 0 ? "" : "last ") + common + " entries it has"
                + (older == 0 ? "." : "; the " + older + " before those are older than its start.");
    }

    private static <T> T read(Path export, Reader<T> reader) {
        try (InputStream in = Files.newInputStream(export)) {
            return reader.read(in);
        } catch (IOException e) {
            throw UserFiles.fault(export, "read", e);
        } catch (InputException e) {
            throw new Untrue(export + ": " + e.getMessage());
        }
    }
}
