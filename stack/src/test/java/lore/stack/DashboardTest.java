package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard's routes on the services. Its pages are tested in a browser, by scripts/test-dashboard. */
class DashboardTest {
    @TempDir
    Path folder;

    @Test
    void aReviewMakesARevision() throws Exception {
        Stack.up();
        assertThat(Api.call("", "GET", "/", "text/plain", BodyPublishers.noBody())
                        .status())
                .isEqualTo(200);
        new Voles(folder).submit("reviewed");
        String review = "dashboard/runs/reviewed/identifications";
        assertThat(Api.get("dashboard/runs/reviewed/revisions/1/count").body()).isEqualTo("400");

        Api.call(
                "POST",
                review,
                "{\"identifications\":[{\"id\":\"1001\",\"taxon\":\"Microtus beta\",\"note\":\"cytb\"}]}");

        assertThat(Api.ended("reviewed", 2).get("cause").asText()).isEqualTo("review");
        assertThat(
                        Stack.sql(
                                "select taxon || ' ' || method from current_records where run = 'reviewed' and record_id = '1001'"))
                .containsExactly("Microtus beta confirmed");
        assertThat(Api.get(review).body()).contains("cytb");
    }
}
