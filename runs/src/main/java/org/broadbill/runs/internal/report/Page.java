package org.broadbill.runs.internal.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.runs.internal.console.BatchSummary;
import org.broadbill.runs.internal.formats.WholeFile;
import org.broadbill.runs.internal.store.Results;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.workflow.BatchFit;

/** Lays a report out as one HTML file. The template escapes all text, the figures' data too. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** Longer tables start folded. */
  private static final int OPEN_ROWS = 40;

  /** The template's names. A figure has data, and a table has a header and rows. */
  public record View(
      String title,
      String verdict,
      boolean doubtful,
      List<List<String>> probabilities,
      List<String> warnings,
      List<String> findings,
      List<Section> sections,
      List<String> facts,
      String config,
      String provenance,
      String style,
      String charts,
      String script) {}

  public record Section(String title, List<Item> items) {}

  public record Item(
      String label,
      String title,
      String caption,
      String data,
      List<String> header,
      List<List<String>> rows,
      boolean open) {}

  private final ObjectMapper json =
      JsonMapper.builder()
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, new Rounded())
                  .addSerializer(double.class, new Rounded()))
          .build();
  private final StoredRun run;
  private final List<Section> sections = new ArrayList<>();
  private int figures;
  private int tables;

  Page(StoredRun run, Map<String, List<Exhibit>> content) throws IOException {
    this.run = run;
    for (Map.Entry<String, List<Exhibit>> section : content.entrySet()) {
      List<Item> items = new ArrayList<>();
      for (Exhibit exhibit : section.getValue()) {
        items.add(item(exhibit));
      }
      if (!items.isEmpty()) {
        sections.add(new Section(section.getKey(), items));
      }
    }
  }

  void write(Path file, UnaryOperator<String> wording) throws IOException {
    RunRecord record = run.record();
    View view =
        new View(
            title(),
            verdict(),
            record.conclusion().failed(),
            record.probabilities().entrySet().stream()
                .map(p -> List.of(wording.apply(p.getKey()), Wording.percent(p.getValue())))
                .toList(),
            record.conclusion().warnings(),
            record.results().findings(),
            sections,
            facts(),
            config(),
            provenance(),
            resource("report.css"),
            resource(ECHARTS),
            resource("report.js"));
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(resource("report.html")), "report")
        .execute(html, view);
    WholeFile.write(file, out -> out.write(html.toString().getBytes(StandardCharsets.UTF_8)));
  }

  private List<String> facts() {
    return run.hasModels()
        ? run.models().stream()
            .flatMap(cell -> cell.notes().facts().stream())
            .distinct()
            .limit(OPEN_ROWS)
            .toList()
        : List.of();
  }

  private String config() throws IOException {
    JsonNode config = run.record().inputs().config();
    return config == null
        ? ""
        : YAMLMapper.builder()
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .enable(
                YAMLGenerator.Feature.MINIMIZE_QUOTES,
                YAMLGenerator.Feature.ALWAYS_QUOTE_NUMBERS_AS_STRINGS)
            .build()
            .writeValueAsString(config);
  }

  private String provenance() {
    RunRecord record = run.record();
    Long seed = record.inputs().seed();
    return "Broadbill %s, %s%s"
        .formatted(
            record.origin().version(),
            record.times().finished().replaceFirst("T(\\d\\d:\\d\\d).*", " $1 UTC"),
            seed == null ? "" : ", seed " + seed);
  }

  private String title() {
    String kind =
        switch (run.command()) {
          case "fit" -> "Fit";
          case "grid" -> "Model average over a grid";
          case BatchFit.COMMAND -> "Batch of scenarios";
          case "compare" -> "Comparison of fits";
          case "optimize" -> "Mode and standard errors";
          case "retro" -> "Retrospective analysis";
          case "project" -> "Projections";
          case "simulate" -> "Simulation";
          case "diagnose" -> "Diagnostics";
          default -> "Results";
        };
    JsonNode config = run.record().inputs().config();
    return config != null && config.hasNonNull("title")
        ? config.get("title").asText()
            + ": "
            + kind.substring(0, 1).toLowerCase(Locale.ROOT)
            + kind.substring(1)
        : kind + run.record().inputs().model().map(name -> ": " + name + " model").orElse("");
  }

  private String verdict() {
    if (run.record().results() instanceof Results.Batched batch) {
      List<Results.Batched.Entry> all = batch.scenarios();
      return BatchSummary.verdict(
          all.size(),
          all.stream().filter(each -> each.error() == null).count(),
          all.stream().filter(Results.Batched.Entry::converged).count());
    }
    if (run.record().conclusion().converged() == null) {
      return "";
    }
    return (run.converged()
            ? "Converged."
            : "Not converged. Do not use these results; the warnings say what to do.")
        + run.record()
            .posterior()
            .map(Results.Posterior::sampler)
            .map(all -> " " + all.divergent() + " of " + all.iterations() + " iterations diverged.")
            .orElse("");
  }

  private Item item(Exhibit exhibit) throws IOException {
    if (exhibit instanceof Exhibit.Listing table) {
      return new Item(
          "Table " + ++tables,
          table.title(),
          table.caption(),
          "",
          table.header(),
          table.rows(),
          table.rows().size() <= OPEN_ROWS);
    }
    return new Item(
        "Figure " + ++figures,
        exhibit.title(),
        exhibit.caption(),
        json.writeValueAsString(((Exhibit.Figure) exhibit).panels()),
        List.of(),
        List.of(),
        true);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** A float has more digits than a figure can show. What is not finite becomes null. */
  private static final class Rounded extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeRawValue(
          Float.isFinite(value.floatValue())
              ? NumberOutput.toString(value.floatValue(), true)
              : "null");
    }
  }
}
