package org.sovsfc.cli;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.ShellUtil;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.cli.view.JsonText;
import org.sovsfc.cli.view.Screen;

/**
 * A command that makes one call and shows its answer, as JSON or for people. It does not extend ONOS's own base
 * class, which takes {@code --json} for itself and cannot fail without logging a stack trace.
 */
abstract class ServiceCommand implements Action {
    /** A scope of our own has its own access list, in which a command that is not named needs the admin role. */
    static final String SCOPE = "sovsfc";

    @Reference(optional = true)
    ChainService service;

    @Reference
    Session session;

    @Option(name = "-j", description = "Prints JSON")
    boolean json;

    private final Screen screen = new Screen();

    /** Makes the call, and hands its answer to {@link #show}. */
    abstract void run();

    final <T extends JsonDocument> void show(T answer, BiConsumer<T, Screen> view) {
        show(answer::toJson, any -> view.accept(answer, screen));
    }

    final void show(Supplier<String> document, Consumer<Screen> view) {
        if (json) {
            screen.text(JsonText.indented(document.get()));
        } else {
            view.accept(screen);
        }
    }

    /** Waits for a call that may take long, and shows people its progress. */
    final <T> T await(CompletableFuture<T> answer, ProgressLines progress) {
        return json ? AsyncChainService.await(answer) : progress.until(answer, service, session.getConsole());
    }

    @Override
    public final Object execute() throws CommandException {
        try {
            if (service == null) {
                throw new ChainException(ChainException.Kind.UNAVAILABLE,
                        "Sovereign SFC is not running on this node yet; if that lasts, see: log:display");
            }
            service = service.as(Caller.of(Caller.Kind.SHELL, Objects.toString(ShellUtil.getCurrentUserName(), "")));
            run();
        } catch (ChainException e) {
            show(JsonText.object().put("error", e.kind().name()).put("message", e.getMessage())::toString,
                    any -> screen.text("Error: " + e.getMessage()));
            // Karaf prints this kind of exception as it is, and makes ssh exit with 1.
            throw new CommandException(screen.toString().stripTrailing(), e.kind().name());
        }
        // As bytes, because the controller's own locale is often ASCII.
        byte[] output = screen.toString().getBytes(StandardCharsets.UTF_8);
        System.out.write(output, 0, output.length);
        System.out.flush();
        return null;
    }

    static ChainException invalid(String message) {
        return new ChainException(ChainException.Kind.INVALID, message);
    }

    /** Reads the value of an option that names a constant, in any letter case. */
    static <E extends Enum<E>> E choice(String option, String value, E[] choices) {
        return Arrays.stream(choices).filter(choice -> choice.name().equalsIgnoreCase(value)).findAny()
                .orElseThrow(() -> invalid(option + " cannot be \"" + value + "\"; choose from " + Arrays
                        .stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", "))));
    }

    /** Fails unless exactly one of the alternatives was given. */
    static void requireOne(String alternatives, Boolean... given) {
        if (Collections.frequency(Arrays.asList(given), true) != 1) {
            throw invalid("give exactly one of: " + alternatives);
        }
    }

    /** The fields that the values of {@code --clear} name by their options. */
    static List<String> cleared(List<String> typed, Map<String, String> fields, Set<String> given) {
        return Arrays.stream(typed == null ? new String[0] : String.join(",", typed).split(",", -1)).map(option -> {
            String field = fields.get(option.strip());
            if (field == null) {
                throw invalid("cannot clear \"" + option + "\"; choose from " + String.join(", ", fields.keySet()));
            } else if (given.contains(field)) {
                throw invalid(option + " is both set and cleared; leave one out");
            }
            return field;
        }).collect(Collectors.toList());
    }

    static int limit(String typed) {
        if (!typed.matches("\\d{1,9}")) {
            throw invalid("--limit must be a whole number from 1 to 999999999, not \"" + typed + "\"");
        }
        return Integer.parseInt(typed);
    }
}
