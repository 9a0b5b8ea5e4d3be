package org.sovsfc.cli.completion;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.cli.view.Screen;

/** Completes a word, or the last item of a list such as {@code de,fr}, from names that the service knows. */
abstract class NameCompleter implements Completer {
    @Reference(optional = true)
    ChainService service;

    /** The names to offer after the text that is already there, which is empty or ends in a separator. */
    abstract Stream<String> names(String before);

    /** The characters that separate the items of a list; none if the word is one name. */
    String separators() {
        return "";
    }

    @Override
    public final int complete(Session session, CommandLine line, List<String> candidates) {
        String word = line.getCursorArgument() == null ? ""
                : line.getCursorArgument().substring(0, line.getArgumentPosition());
        int start = separators().chars().map(word::lastIndexOf).max().orElse(-1) + 1;
        String before = word.substring(0, start);
        List<String> matches = known(before).filter(Screen::isPlain)
                .filter(name -> name.regionMatches(true, 0, word, start, word.length() - start))
                .distinct().sorted().map(name -> before + name + (separators().isEmpty() ? " " : ""))
                .collect(Collectors.toList());
        // Karaf completes an argument only if each one before it has a candidate, and these may be new names.
        candidates.addAll(matches.isEmpty() && !word.isEmpty() ? List.of(word) : matches);
        return candidates.isEmpty() ? -1 : line.getBufferPosition() - line.getArgumentPosition();
    }

    private Stream<String> known(String before) {
        try {
            return service == null ? Stream.empty() : names(before);
        } catch (ChainException e) {
            // The command itself will say why the service cannot answer.
            return Stream.empty();
        }
    }
}
