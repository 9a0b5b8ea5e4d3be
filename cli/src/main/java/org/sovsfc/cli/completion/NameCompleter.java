package org.sovsfc.cli.completion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private static final int MOST_OFFERED = 100;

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
        List<String> names = known(before).filter(Screen::isPlain)
                .filter(name -> name.regionMatches(true, 0, word, start, word.length() - start))
                .distinct().sorted().collect(Collectors.toList());
        List<String> matches = offers(names, separators().isEmpty() ? " " : "").map(offer -> before + offer)
                .collect(Collectors.toList());
        // Karaf completes an argument only if each one before it has a candidate, and these may be new names.
        candidates.addAll(matches.isEmpty() && !word.isEmpty() ? List.of(word) : matches);
        return candidates.isEmpty() ? -1 : line.getBufferPosition() - line.getArgumentPosition();
    }

    /** Too many names are offered by their beginnings, cut as late as leaves few enough to read. They are sorted. */
    static Stream<String> offers(List<String> names, String ending) {
        Map<String, List<String>> groups = byBeginning(names, Integer.MAX_VALUE);
        if (groups.size() > MOST_OFFERED) {
            groups = Map.of();
            for (int letters = 1; ; letters++) {
                Map<String, List<String>> finer = byBeginning(names, letters);
                if (finer.size() > MOST_OFFERED && groups.size() > 1) {
                    break;
                }
                groups = finer;
            }
        }
        return groups.entrySet().stream()
                .map(group -> group.getValue().size() == 1 ? group.getValue().get(0) + ending : group.getKey());
    }

    private static Map<String, List<String>> byBeginning(List<String> names, int letters) {
        return names.stream().collect(Collectors.groupingBy(name -> name.substring(0,
                        name.offsetByCodePoints(0, Math.min(letters, name.codePointCount(0, name.length())))),
                LinkedHashMap::new, Collectors.toList()));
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
