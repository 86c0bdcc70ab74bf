package io.github.covermeans.io.result;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.solver.Membership;
import io.github.covermeans.solver.Memberships;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** agents.csv and memberships.csv. */
public final class ResultTables {
  /**
   * Text that already has apostrophes gets one more, so that the reader can always take one off.
   */
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r]");

  /** Where a spreadsheet splits at semicolons or tabs, these would start a cell of their own. */
  private static final QuoteStrategy QUOTE_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteNonEmpty(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  private ResultTables() {}

  public static void writeAgents(ResultData result, Writer out) throws IOException {
    boolean limited = result.fleet.stream().anyMatch(agent -> Double.isFinite(agent.maxStep()));
    List<String> axes =
        result.plane != null ? List.of("longitude", "latitude", "height") : List.of("x", "y", "z");
    List<String> header = new ArrayList<>(List.of("id"));
    header.addAll(axes.subList(0, result.pois.dimension()));
    header.addAll(limited ? List.of("radius", "max_step") : List.of("radius"));
    CsvWriter csv = open(out).writeRecord(header);
    for (Agent agent : result.fleet) {
      Point end = result.ends.get(agent.id());
      if (end != null) {
        List<String> row = new ArrayList<>(List.of(text(agent.id())));
        for (double coordinate : result.toFile(end).toArray()) {
          row.add(number(coordinate));
        }
        row.add(number(agent.sensingRadius()));
        if (limited) {
          row.add(number(agent.maxStep()));
        }
        csv.writeRecord(row);
      }
    }
    csv.flush();
  }

  public static void writeMemberships(ResultData result, Writer out) throws IOException {
    CsvWriter csv = open(out);
    try {
      csv.writeRecord("poi", "agent", "membership", "distance", "rank", "poi_number");
      if (result.memberships != null) {
        writeRankings(result, result.memberships, csv);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    csv.flush();
  }

  private static void writeRankings(ResultData result, Memberships memberships, CsvWriter csv) {
    for (Agent agent : memberships.agents()) {
      String id = text(agent.id());
      int rank = 0;
      for (Membership membership : memberships.ranking(agent.id())) {
        int poi = membership.poi();
        double distance =
            result.plane == null
                ? membership.distance()
                : result.plane.distance(agent.position(), memberships.pois().position(poi));
        csv.writeRecord(
            text(memberships.pois().label(poi)),
            id,
            number(membership.value()),
            number(distance),
            Integer.toString(++rank),
            Integer.toString(poi + 1));
      }
    }
  }

  private static CsvWriter open(Writer out) {
    return CsvWriter.builder()
        .lineDelimiter(LineDelimiter.LF)
        .quoteStrategy(QUOTE_SEPARATORS)
        .build(out);
  }

  private static String text(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  private static String number(double value) {
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "inf";
  }
}
