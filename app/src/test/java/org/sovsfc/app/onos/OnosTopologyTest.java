package org.sovsfc.app.onos;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.cluster.NodeId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.provider.ProviderId;

class OnosTopologyTest {
    private static final DeviceId ID = DeviceId.deviceId("of:1");
    private static final Device SWITCH = new DefaultDevice(ProviderId.NONE, ID, Device.Type.SWITCH, "", "", "", "",
            null);

    private static <T> T answering(Class<T> service, Map<String, Object> answers) {
        return Reflection.newProxy(service, (proxy, method, arguments) -> answers.get(method.getName()));
    }

    @ParameterizedTest
    @CsvSource({"true, NONE, true", "false, STANDBY, true", "false, NONE, false", "false, MASTER, false"})
    void aSwitchIsUpIfItIsListedSoOrThisNodeStandsByForIt(boolean listed, MastershipRole role, boolean up) {
        OnosTopology topology = new OnosTopology(null,
                answering(DeviceService.class, Map.of("isAvailable", listed, "getDevices", List.of(SWITCH))),
                null, null, null, null,
                answering(MastershipService.class, Map.of("getLocalRole", role, "getMasterFor", NodeId.nodeId("n"))));
        assertThat(topology.isReachable(ID)).isEqualTo(up);
        assertThat(topology.available().contains(ID)).isEqualTo(up);
    }
}
