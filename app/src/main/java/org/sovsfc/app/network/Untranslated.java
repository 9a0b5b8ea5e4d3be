package org.sovsfc.app.network;

import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.AbstractExtension;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.ExtensionSelector;
import org.onosproject.net.flow.criteria.ExtensionSelectorType;
import org.onosproject.net.flow.instructions.Instruction;

/** Stand-ins for the parts of a switch's rule that the app does not translate. Both have the type EXTENSION. */
public final class Untranslated {
    private Untranslated() {
    }

    public static Criterion criterion(DeviceId device, String text) {
        return Criteria.extension(new Fields(text), device);
    }

    public static Instruction instruction(String text) {
        return new Instruction() {
            @Override
            public Type type() {
                return Type.EXTENSION;
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }

    /** Whether ONOS could not write this rule. */
    public static boolean isIn(FlowRule rule) {
        return rule.selector().criteria().stream()
                .anyMatch(each -> each.type() == Criterion.Type.EXTENSION || each instanceof MaskedVlan)
                || rule.treatment().allInstructions().stream()
                        .anyMatch(each -> each.type() == Instruction.Type.EXTENSION);
    }

    private static final class Fields extends AbstractExtension implements ExtensionSelector {
        private static final ExtensionSelectorType TYPE =
                ExtensionSelectorType.ExtensionSelectorTypes.UNRESOLVED_TYPE.type();

        private final String text;

        Fields(String text) {
            this.text = text;
        }

        @Override
        public ExtensionSelectorType type() {
            return TYPE;
        }

        @Override
        public byte[] serialize() {
            return text.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public void deserialize(byte[] data) {
            throw new UnsupportedOperationException("a match that was read from a switch does not change");
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
