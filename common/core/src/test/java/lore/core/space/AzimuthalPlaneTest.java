package lore.core.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AzimuthalPlaneTest {
    @Test
    void projectsAcrossTheAntimeridian() {
        // gdaltransform, from degrees to +proj=aeqd +lat_0=-17 +lon_0=179 +R=6371008.8
        AzimuthalPlane.Offset offset = new AzimuthalPlane(-17, 179, 1).project(-14, -172);
        assertThat(offset.x()).isCloseTo(971.186, within(1e-3));
        assertThat(offset.y()).isCloseTo(312.515, within(1e-3));
    }

    @Test
    void aStrayRecordMovesNeitherTheCentreNorTheSpread() {
        AzimuthalPlane plane = AzimuthalPlane.around(new double[] {0, 0, 0, 0, 0, 60}, new double[] {179, 179.5, 180, -179.5, -179, 0});
        assertThat(Math.abs(plane.longitude())).isCloseTo(180, within(1e-6));
        assertThat(plane.spreadKm()).isCloseTo(111.2, within(0.1));
    }
}
