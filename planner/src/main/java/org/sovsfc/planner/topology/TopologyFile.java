package org.sovsfc.planner.topology;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.Text;

/** Tells the formats apart by their content, whatever the file is called. */
public final class TopologyFile {
    public static final String FORMATS =
            "GraphML, GML, SNDlib's text or XML, networkx's node-link JSON, or an ONOS network configuration";

    private static final Pattern XML_ENCODING =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i)utf|us-ascii)([A-Za-z][\\w.-]*)");
    private static final Pattern SNDLIB = Pattern.compile("(?im)^\\h{0,80}NODES\\h{0,80}\\(");
    private static final Pattern GML = Pattern.compile("(?i)\\bgraph\\s{0,80}\\[");

    private TopologyFile() {
    }

    public static Topology read(byte[] bytes) {
        Topology topology = readWithOrWithoutLinks(bytes);
        if (topology.edges().isEmpty()) {
            throw new InputException("the file has " + topology.sites().size() + " nodes and no link between them");
        }
        return topology;
    }

    /** An ONOS configuration often leaves its links to be discovered. */
    public static Topology readWithOrWithoutLinks(byte[] bytes) {
        String text = Text.decode(bytes, declaredEncoding(bytes)).replace("\r\n", "\n").replace('\r', '\n');
        if (text.stripLeading().startsWith("<")) {
            return XmlReader.read(text).finish();
        }
        if (text.stripLeading().startsWith("{")) {
            return JsonReader.read(Json.parse(text)).orElseThrow(TopologyFile::unknownFormat).finish();
        }
        if (SNDLIB.matcher(text).find()) {
            return SndlibReader.read(text).finish();
        }
        if (GML.matcher(text).find()) {
            return new GmlReader(text).read().finish();
        }
        throw unknownFormat();
    }

    private static InputException unknownFormat() {
        return new InputException("this is not a topology; expected " + FORMATS);
    }

    private static Optional<Charset> declaredEncoding(byte[] bytes) {
        Matcher declaration =
                XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        return declaration.lookingAt() && Charset.isSupported(declaration.group(1))
                ? Optional.of(Charset.forName(declaration.group(1))) : Optional.empty();
    }

    /** The field that an attribute's name stands for. */
    static String field(String attribute) {
        String name = Text.clean(attribute).toLowerCase(Locale.ROOT);
        return Map.of("lat", "latitude", "lon", "longitude", "lng", "longitude").getOrDefault(name, name);
    }
}
