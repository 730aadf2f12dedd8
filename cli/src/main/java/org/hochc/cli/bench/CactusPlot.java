package org.hochc.cli.bench;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.hochc.cli.report.Words;

/** For each tool, how many programs it answers rightly within each time: lower and longer wins. */
final class CactusPlot {
  private static final int LEFT = 70;
  private static final int RIGHT = 610;
  private static final int TOP = 24;
  private static final int BOTTOM = 384;
  private static final int WIDTH = 860;
  private static final int HEIGHT = 440;

  /** The axis is logarithmic, so it needs a least time. */
  private static final double LEAST_SECONDS = 0.001;

  /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private final XMLStreamWriter svg;
  private final int programs;
  private final int lowPower;
  private final int highPower;

  private CactusPlot(XMLStreamWriter svg, int programs, DoubleSummaryStatistics times) {
    this.svg = svg;
    this.programs = programs;
    this.lowPower = (int) Math.floor(power(times.getMin()));
    this.highPower = Math.max(lowPower + 1, (int) Math.ceil(power(times.getMax())));
  }

  /** Draws the first series, which ran with the time-out, more boldly than the rest. */
  static String draw(List<Series> tools, int programs, Duration timeout) {
    double limit = timeout.toNanos() / 1e9;
    DoubleSummaryStatistics times =
        tools.stream().flatMapToDouble(tool -> Arrays.stream(tool.sorted())).summaryStatistics();
    times.accept(limit);
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter svg = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      new CactusPlot(svg, programs, times).page(tools, limit);
      svg.close();
    } catch (XMLStreamException e) {
      throw new AssertionError(e);
    }
    return text + "\n";
  }

  private void page(List<Series> tools, double limit) throws XMLStreamException {
    svg.writeStartElement("svg");
    svg.writeDefaultNamespace("http://www.w3.org/2000/svg");
    attributes(
        Map.of(
            "viewBox",
            "0 0 " + WIDTH + " " + HEIGHT,
            "width",
            "" + WIDTH,
            "height",
            "" + HEIGHT,
            "font-family",
            "sans-serif",
            "font-size",
            "13",
            "role",
            "img"));
    element(
        "title",
        Map.of(),
        "Right answers within each time, of " + Words.count(programs, "program"));
    element("rect", Map.of("width", "100%", "height", "100%", "fill", "white"), "");
    axes();
    line(point(LEFT, y(limit)) + point(RIGHT, y(limit)), "#888888", "1", "2 3");
    text(LEFT + 6, y(limit) + 14, "start", "hochc's time-out");
    for (int i = tools.size() - 1; i >= 0; i--) {
      series(tools.get(i), i);
    }
    svg.writeEndElement();
  }

  private void axes() throws XMLStreamException {
    for (int power = lowPower; power <= highPower; power++) {
      double y = y(Math.pow(10, power));
      line(point(LEFT, y) + point(RIGHT, y), "#e4e4e4", "1", "none");
      text(LEFT - 8, y + 4, "end", BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString());
    }
    int step = tickStep();
    for (int count = 0; count <= programs; count += step) {
      line(point(x(count), TOP) + point(x(count), BOTTOM), "#e4e4e4", "1", "none");
      text(x(count), BOTTOM + 18, "middle", Integer.toString(count));
    }
    line(point(LEFT, TOP) + point(LEFT, BOTTOM) + point(RIGHT, BOTTOM), "#444444", "1", "none");
    text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", "programs answered rightly, of " + programs);
    element(
        "text",
        Map.of(
            "transform",
            "translate(18 " + (TOP + BOTTOM) / 2 + ") rotate(-90)",
            "text-anchor",
            "middle"),
        "seconds for each program");
  }

  /** The least of 1, 2, 5, 10, 20 and so on that gives at most ten ticks. */
  private int tickStep() {
    for (int scale = 1; ; scale *= 10) {
      for (int digit : new int[] {1, 2, 5}) {
        if (10 * digit * scale >= programs) {
          return digit * scale;
        }
      }
    }
  }

  private void series(Series tool, int index) throws XMLStreamException {
    double[] times = tool.sorted();
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < times.length; i++) {
      points.append(point(x(i + 1), y(times[i])));
    }
    String colour = COLOURS.get(index % COLOURS.size());
    String width = index == 0 ? "3" : "1.6";
    String dashes = tool.recorded() ? "6 3" : "none";
    line(points.toString(), colour, width, dashes);
    if (times.length > 0) {
      element(
          "circle",
          Map.of(
              "cx",
              number(x(times.length)),
              "cy",
              number(y(times[times.length - 1])),
              "r",
              "3.5",
              "fill",
              colour),
          "");
    }
    int y = TOP + 10 + 22 * index;
    line(point(RIGHT + 18, y) + point(RIGHT + 44, y), colour, width, dashes);
    text(RIGHT + 52, y + 4, "start", tool.title() + ": " + times.length);
  }

  private double x(int count) {
    return LEFT + (double) (RIGHT - LEFT) * count / programs;
  }

  private double y(double seconds) {
    return BOTTOM - (BOTTOM - TOP) * (power(seconds) - lowPower) / (highPower - lowPower);
  }

  private static double power(double seconds) {
    return Math.log10(Math.max(LEAST_SECONDS, seconds));
  }

  private static String point(double x, double y) {
    return number(x) + "," + number(y) + " ";
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  private void line(String points, String colour, String width, String dashes)
      throws XMLStreamException {
    element(
        "polyline",
        Map.of(
            "points",
            points.strip(),
            "fill",
            "none",
            "stroke",
            colour,
            "stroke-width",
            width,
            "stroke-dasharray",
            dashes),
        "");
  }

  private void text(double x, double y, String anchor, String words) throws XMLStreamException {
    element("text", Map.of("x", number(x), "y", number(y), "text-anchor", anchor), words);
  }

  private void element(String name, Map<String, String> attributes, String content)
      throws XMLStreamException {
    svg.writeCharacters("\n");
    svg.writeStartElement(name);
    attributes(attributes);
    svg.writeCharacters(Words.printable(content));
    svg.writeEndElement();
  }

  private void attributes(Map<String, String> attributes) throws XMLStreamException {
    for (Map.Entry<String, String> attribute : new TreeMap<>(attributes).entrySet()) {
      svg.writeAttribute(attribute.getKey(), attribute.getValue());
    }
  }
}
