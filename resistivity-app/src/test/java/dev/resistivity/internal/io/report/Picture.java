package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads a picture as a person does: positions come from the labels on its axes. */
record Picture(Document svg) {
    static Page page(Result result) {
        SurveyLayout layout =
                new SurveyLayout(result.model().survey(), result.model().earth().terrain());
        Report report = new Report(result, new ReadingColumns(result), PlottingPoints.forPictures(layout));
        report.drawSurvey();
        report.drawEarth();
        return report.page("Test", Map.of(), Map.of(), Map.of());
    }

    static Document parse(String xml) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(xml)));
    }

    static List<Element> all(Document document, String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    static Picture of(Result result, String name) throws Exception {
        return new Picture(parse(page(result).figures().stream()
                .filter(figure -> figure.name().equals(name))
                .findFirst()
                .orElseThrow()
                .svg()));
    }

    double pixel(String axis, double value) {
        List<double[]> ticks = all(svg, "text").stream()
                .filter(t -> t.getAttribute("text-anchor").equals(axis.equals("x") ? "middle" : "end"))
                .filter(t -> t.getTextContent().matches("−?[0-9.]+"))
                .map(t -> new double[] {
                    Double.parseDouble(t.getTextContent().replace('−', '-')),
                    Double.parseDouble(t.getAttribute(axis)) - (axis.equals("y") ? 4 : 0)
                })
                .toList();
        double[] first = ticks.get(0);
        double[] last = ticks.get(ticks.size() - 1);
        return first[1] + (value - first[0]) / (last[0] - first[0]) * (last[1] - first[1]);
    }

    int colour(double x, double y) throws IOException {
        return colour(0, x, y);
    }

    /** The second image is the colour bar, and the third the veil. */
    int colour(int layer, double x, double y) throws IOException {
        String uri = all(svg, "image").get(layer).getAttribute("xlink:href");
        byte[] png = Base64.getDecoder().decode(uri.substring(uri.indexOf(',') + 1));
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        return image.getRGB((int) pixel("x", x), (int) pixel("y", y));
    }
}
