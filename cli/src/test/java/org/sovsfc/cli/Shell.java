package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.impl.action.command.DefaultActionPreparator;
import org.apache.karaf.shell.support.CommandException;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.JsonDocument;

/** Runs a command with Karaf's own option parser, on a service that records its calls and gives set answers. */
final class Shell {
    final Map<String, List<Object>> calls = new HashMap<>();
    final ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    Caller caller;
    private final Map<String, Object> answers = new HashMap<>();

    /** Sets what a method returns or throws, or a supplier of what it returns. */
    Shell answering(String method, Object answer) {
        answers.put(method, answer);
        return this;
    }

    static ChainStatus chain(String fields) {
        ObjectNode chain = (ObjectNode) json("{'id':'x','from':'a','to':'b','functions':[],'mbps':1,'state':'ACTIVE'}");
        return JsonDocument.fromJson(chain.setAll((ObjectNode) json("{" + fields + "}")).toString(), ChainStatus.class);
    }

    static <T extends JsonDocument> T answer(Class<T> type, String text) {
        return JsonDocument.fromJson(json(text).toString(), type);
    }

    /** Single quotes stand for double ones. */
    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text.replace('\'', '"'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Session sessionIn(Path folder) {
        return (Session) Proxy.newProxyInstance(Shell.class.getClassLoader(), new Class<?>[] {Session.class},
                (proxy, method, arguments) -> folder);
    }

    private <T> T service(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, given) -> {
            if (method.getName().equals("as")) {
                caller = (Caller) given[0];
                return self;
            } else if (method.getName().equals("async")) {
                return service(AsyncChainService.class);
            }
            calls.put(method.getName(), given == null ? List.of() : List.of(given));
            Object answer = answers.get(method.getName());
            if (answer instanceof ChainException) {
                throw (ChainException) answer;
            }
            return answer instanceof Supplier ? ((Supplier<?>) answer).get()
                    : type == ChainService.class ? answer : CompletableFuture.completedFuture(answer);
        }));
    }

    /** What the command prints. */
    String run(ServiceCommand command, String... words) throws Exception {
        command.service = service(ChainService.class);
        command.session = (Session) Proxy.newProxyInstance(Shell.class.getClassLoader(), new Class<?>[] {Session.class},
                (proxy, method, arguments) -> new PrintStream(terminal, true, StandardCharsets.US_ASCII));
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
