package org.sovsfc.planner.geography;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.planner.topology.Point;

class BordersTest {
    @ParameterizedTest
    @CsvSource({"Berlin, 52.52, 13.40, de", "Maseru's hinterland, -29.5, 28.2, ls", "Mariehamn, 60.10, 19.94, fi",
        "west of the date line, 66.5, 175, ru", "east of it, 66.5, -175, ru", "Suva, -18.1, 178.44, fj",
        "Basel, 47.56, 7.59, ch de fr", "the Atlantic, 45, -30, ''", "Kosovo, 42.66, 21.0, unstated"})
    void aPlaceHasTheCountriesNearIt(String place, double latitude, double longitude, String countries) {
        assertThat(String.join(" ", Borders.near(Point.of(latitude, longitude), 5))).as(place).isEqualTo(countries);
    }

    @Test
    void aLineHasTheCountriesUnderIt() {
        assertThat(Borders.between(Point.of(45.76, 4.84), Point.of(48.21, 16.37))).contains("fr", "ch", "at")
                .doesNotContain("es", "cz");
        assertThat(Borders.between(Point.of(48.86, 2.35), Point.of(45.76, 4.84))).containsExactly("fr");
        assertThat(Borders.between(Point.of(35.68, 139.69), Point.of(37.77, -122.42))).containsExactly("jp", "us");
    }

    @ParameterizedTest
    @CsvSource({"DE, de", "deu, de", "germany, de", "The Netherlands, nl", "Czech Republic, cz", "UK, gb",
        "Bosnia and Herzegovina, ba", "Macedonia, mk"})
    void aCountryHasManySpellings(String typed, String code) {
        assertThat(Countries.code(typed)).contains(code);
    }
}
