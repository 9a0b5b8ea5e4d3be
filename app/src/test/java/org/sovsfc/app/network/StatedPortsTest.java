package org.sovsfc.app.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;

class StatedPortsTest {
    private final Sketch sketch = new Sketch();
    private final Map<String, PortNames> remembered = Map.of("fw", PortNames.of(Map.of(Sketch.berlin(3), "eth-fw")));

    private ConnectPoint locate(Map<String, String> annotations, String third, String fourth) {
        sketch.berlinPortNames.putAll(Map.of(PortNumber.portNumber(3), third, PortNumber.portNumber(4), fourth));
        return new StatedPorts(sketch.topology().switches(), remembered)
                .locate("fw", List.of(Sketch.berlin(3)), new AnnotationReader(annotations)).get(0);
    }

    @Test
    void whatHangsOnAPortFollowsItsName() {
        assertThat(locate(Map.of(), "eth-fw", "eth-dpi")).isEqualTo(Sketch.berlin(3));
        assertThat(locate(Map.of(), "eth-dpi", "eth-fw")).isEqualTo(Sketch.berlin(4));
    }

    @Test
    void anotherPortUnderTheSameNumberIsNotTakenForItUntilTheOperatorSaysSo() {
        assertThatThrownBy(() -> locate(Map.of(), "eth-new", "eth-dpi"))
                .hasMessageContaining("Berlin/3 was eth-fw and is now eth-new").hasMessageContaining("portNames=");
        assertThat(locate(Map.of("portNames", "eth-new"), "eth-new", "eth-dpi")).isEqualTo(Sketch.berlin(3));
    }
}
