package org.sovsfc.cli;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.impl.action.command.DefaultActionPreparator;
import org.apache.karaf.shell.support.CommandException;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;

/** Runs a command with Karaf's own option parser, on a service that records its calls and gives set answers. */
final class Shell {
    final Map<String, List<Object>> calls = new HashMap<>();
    private final Map<String, Object> answers = new HashMap<>();

    /** Sets what a method returns or throws. Single quotes in text stand for double ones. */
    Shell answering(String method, Object answer) {
        answers.put(method, answer instanceof String ? ((String) answer).replace('\'', '"') : answer);
        return this;
    }

    static ChainStatus chain(String fields) {
        return ChainStatus.fromJson("{" + fields.replace('\'', '"') + "}");
    }

    static Session sessionIn(Path folder) {
        return (Session) Proxy.newProxyInstance(Shell.class.getClassLoader(), new Class<?>[] {Session.class},
                (proxy, method, arguments) -> folder);
    }

    /** What the command prints. */
    String run(ServiceCommand command, String... words) throws Exception {
        command.service = (ChainService) Proxy.newProxyInstance(getClass().getClassLoader(),
                new Class<?>[] {ChainService.class}, (proxy, method, arguments) -> {
                    calls.put(method.getName(), arguments == null ? List.of() : List.of(arguments));
                    if (answers.get(method.getName()) instanceof ChainException) {
                        throw (ChainException) answers.get(method.getName());
                    }
                    return answers.get(method.getName());
                });
        new DefaultActionPreparator().prepare(command, null, List.of((Object[]) words));
        PrintStream console = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, StandardCharsets.US_ASCII));
        try {
            command.execute();
        } finally {
            System.setOut(console);
        }
        return output.toString(StandardCharsets.UTF_8);
    }

    /** What a command that must fail prints. */
    String refusal(ServiceCommand command, String... words) throws Exception {
        try {
            throw new AssertionError("it did not fail: " + run(command, words));
        } catch (CommandException e) {
            return e.getNiceHelp();
        }
    }
}
