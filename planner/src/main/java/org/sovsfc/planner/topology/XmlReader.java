package org.sovsfc.planner.topology;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Text;

/** GraphML and SNDlib's XML, which differ only in where a node or link keeps its fields. */
final class XmlReader {
    private static final Map<String, String> SNDLIB_FIELDS =
            Map.of("x", "longitude", "y", "latitude", "source", "source", "target", "target",
                    "demandValue", "demandvalue");

    private final XMLStreamReader xml;
    private final TopologyBuilder builder = new TopologyBuilder();
    /** The field that each of GraphML's data keys stands for. */
    private final Map<String, String> fieldByKey = new HashMap<>();
    private final Map<String, String> fields = new HashMap<>();
    private final StringBuilder content = new StringBuilder();
    private int depth;
    /** The depth of the node or link being read; 0 outside one. */
    private int itemDepth;
    private int itemLine;
    private String field = "";
    /** Whether a capacity that comes next is one that the link has, and not one that could be bought. */
    private boolean installed;

    private XmlReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    static TopologyBuilder read(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Refused outright: even with DTDs off, the JDK's parser scans the declarations, and not robustly.
        if (Pattern.compile("<!DOCTYPE[^>\\[]{0,1000}+(?!>)").matcher(text).find()) {
            throw new InputException("the XML declares entities or rules in its DOCTYPE, which are never read;"
                    + " remove the DOCTYPE");
        }
        try {
            return new XmlReader(factory.createXMLStreamReader(new StringReader(text.stripLeading()))).read();
        } catch (XMLStreamException e) {
            throw TopologyBuilder.fault(e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    "not well-formed XML: " + e.getMessage().replaceFirst("(?s).*?Message: ", ""));
        }
    }

    private TopologyBuilder read() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                Limits.require(++depth, Limits.MAX_DEPTH, "levels of nesting");
                start(xml.getLocalName(), xml.getLocation().getLineNumber());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                end(xml.getLocalName());
                depth--;
            } else if (xml.isCharacters() && !field.isEmpty()) {
                content.append(xml.getText());
            }
        }
        return builder;
    }

    private void start(String element, int line) {
        if (depth == 1 && !element.equals("graphml") && !element.equals("network")) {
            throw TopologyBuilder.fault(line, "the root is " + Text.quote(element)
                    + "; expected graphml, or SNDlib's network");
        }
        if (element.equals("hyperedge") || element.equals("graph") && itemDepth > 0) {
            throw TopologyBuilder.fault(line, "hyperedges and nested graphs are not supported; flatten the graph");
        }
        if (itemDepth > 0) {
            field = element.equals("data") ? fieldByKey.getOrDefault(attribute("key"), "")
                    : installed && element.equals("capacity") ? "mbps" : SNDLIB_FIELDS.getOrDefault(element, "");
            installed = element.equals("preInstalledModule");
            content.setLength(0);
        } else if (Set.of("node", "edge", "link", "demand").contains(element)) {
            itemDepth = depth;
            itemLine = line;
            fields.clear();
            Stream.of("id", "source", "target").filter(key -> !attribute(key).isEmpty())
                    .forEach(key -> fields.put(key, attribute(key)));
        } else if (element.equals("key")) {
            // The Zoo keeps an "id" as data too, but links refer to the attribute.
            String name = TopologyFile.field(attribute("attr.name"));
            if (Set.of("label", "latitude", "longitude").contains(name)
                    || TopologyBuilder.OPTIONAL_FIELDS.contains(name)) {
                fieldByKey.put(attribute("id"), name);
                Limits.require(fieldByKey.size(), Limits.MAX_NODES, "keys");
            }
        } else if (element.equals("graph")) {
            builder.directed(attribute("edgedefault").equalsIgnoreCase("directed"));
        } else if (attribute("coordinatesType").equalsIgnoreCase("pixel")) {
            builder.planar();
        } else if (element.equals("nodes")) {
            builder.mayBePlanar();
        }
    }

    private void end(String element) {
        if (depth != itemDepth) {
            TopologyBuilder.keep(fields, xml.getLocation().getLineNumber(), field, content.toString());
            field = "";
            return;
        }
        itemDepth = 0;
        if (element.equals("node")) {
            builder.node(TopologyBuilder.line(itemLine), fields);
        } else if (element.equals("demand")) {
            builder.demand(TopologyBuilder.line(itemLine), fields);
        } else {
            builder.link(TopologyBuilder.line(itemLine), fields);
        }
    }

    private String attribute(String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "").strip();
    }
}
