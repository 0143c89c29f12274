package lore.core.records;

import java.util.ArrayList;
import java.util.List;

/** A country, state and county, each in one spelling. A part that is unknown is empty. */
public record RegionKey(String country, String state, String county) {
    public static RegionKey parse(String text) {
        String[] parts = (text + "//").split("/", -1);
        return new RegionKey(parts[0], parts[1], parts[2]);
    }

    /** As {@link EvidenceColumns#REGION} holds it. */
    public String text() {
        return country.isEmpty() && state.isEmpty() ? "" : country + "/" + state + "/" + county;
    }

    /** The regions that it names, from the widest to the narrowest. */
    public List<RegionKey> nested() {
        List<RegionKey> regions = new ArrayList<>();
        if (!country.isEmpty()) {
            regions.add(new RegionKey(country, "", ""));
        }
        if (!state.isEmpty()) {
            regions.add(new RegionKey(country, state, ""));
        }
        if (!state.isEmpty() && !county.isEmpty()) {
            regions.add(this);
        }
        return regions;
    }
}
