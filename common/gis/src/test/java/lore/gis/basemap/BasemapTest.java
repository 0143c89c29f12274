package lore.gis.basemap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import lore.gis.geodesy.Geodesy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasemapTest {
    @ParameterizedTest
    @CsvSource({
        "Paris, 48.857, 2.352, FR",
        "Hamar, 60.80, 11.10, NO",
        "Windhoek, -22.57, 17.08, NA",
        "Maseru (a hole in South Africa), -29.36, 27.60, LS",
        "Pristina, 42.66, 21.16, XK",
        "Chukotka west of the antimeridian, 67, 179.9, RU",
        "Chukotka east of the antimeridian, 67, -179.9, RU",
        "Vanua Levu, -16.6, 179.3, FJ",
        "near the South Pole, -89, 30, AQ",
        "the Atlantic at Chukotka's latitude, 67, 0, sea",
        "the Indian Ocean at Fiji's latitude, -16.6, 80, sea",
        "the Gulf of Guinea, 0, 0, sea",
    })
    void knowsTheCountryAt(String place, double latitude, double longitude, String code) {
        assertThat(Basemap.world()
                        .countryAt(latitude, longitude)
                        .map(Basemap.Country::code)
                        .orElse("sea"))
                .as(place)
                .isEqualTo(code);
    }

    @Test
    void landHasAboutTheAreaOfTheEarthsLand() {
        double squareMetres = Basemap.world().countries().stream()
                .mapToDouble(country -> Geodesy.area(country.outline()))
                .sum();
        assertThat(squareMetres / 1e12).isCloseTo(149, withinPercentage(2));
    }
}
