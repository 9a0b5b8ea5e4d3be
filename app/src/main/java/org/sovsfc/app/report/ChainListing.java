package org.sovsfc.app.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;

/** Selects chains, and cuts the selection into pages. A cursor holds the last name of a page, so it never expires. */
public final class ChainListing {
    private static final String CURSOR_START = "after-";
    private static final Pattern CURSOR = Pattern.compile(CURSOR_START + "([\\w-]+)");

    private ChainListing() {
    }

    public static Stream<StoredChain> select(List<StoredChain> chains, ChainFilter filter) {
        List<String> words = filter.search().stream().flatMap(text -> Stream.of(lower(Text.clean(text)).split("\\s+")))
                .distinct().collect(Collectors.toList());
        return chains.stream().filter(chain -> filter.tenant().map(chain.request().tenant()::equals).orElse(true)
                && filter.state().map(chain.state()::equals).orElse(true)
                && (words.isEmpty() || words.stream().allMatch(searchable(chain)::contains)));
    }

    /** The chains are by name. */
    public static ChainPage page(List<StoredChain> chains, ChainFilter filter, OptionalInt limit,
                                 Optional<String> cursor) {
        limit.ifPresent(ChainListing::checkLimit);
        String after = cursor.map(ChainListing::nameIn).orElse("");
        List<StoredChain> all = select(chains, filter).collect(Collectors.toList());
        List<StoredChain> rest = all.stream().dropWhile(chain -> chain.id().compareTo(after) <= 0)
                .collect(Collectors.toList());
        int size = Math.min(rest.size(), limit.orElse(rest.size()));
        return ChainPage.of(rest.stream().limit(size).map(ChainReporter::status).collect(Collectors.toList()),
                all.size(), size == rest.size() ? Optional.empty() : Optional.of(cursorAfter(rest.get(size - 1).id())));
    }

    static void checkLimit(int limit) {
        if (limit < 1) {
            throw new ChainException(ChainException.Kind.INVALID, "the limit must be 1 or more, not " + limit);
        }
    }

    private static String cursorAfter(String name) {
        return CURSOR_START
                + Base64.getUrlEncoder().withoutPadding().encodeToString(name.getBytes(StandardCharsets.UTF_8));
    }

    private static String nameIn(String cursor) {
        Matcher parts = CURSOR.matcher(cursor);
        // No number of bytes comes to one letter more than a multiple of four.
        if (!parts.matches() || parts.group(1).length() % 4 == 1) {
            throw new ChainException(ChainException.Kind.INVALID,
                    "this is no cursor of the list of chains; give the one that the page before named, or none");
        }
        return new String(Base64.getUrlDecoder().decode(parts.group(1)), StandardCharsets.UTF_8);
    }

    private static String searchable(StoredChain chain) {
        Chain request = chain.request();
        List<String> words = new ArrayList<>(List.of(request.id(), request.tenant(), chain.state().name(),
                request.from(), request.to()));
        chain.rejection().ifPresent(why -> words.add(why.reason().name()));
        request.stages().forEach(stage -> words.add(stage.function()));
        words.addAll(LiveScenario.zonesOf(request));
        chain.placement().ifPresent(at -> List.of(at.embedding().allVnfs(), at.path(), at.otherSwitches(),
                at.zones()).forEach(words::addAll));
        return lower(String.join(" ", words));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
