package org.broadbill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;

/** How the cost of one gradient grows with the size of the data. */
public final class Scaling {
  private static final String FISH =
      """
      model { r ~ dlnorm(-1, 4); tau ~ dgamma(2, 1)
        for (g in 1:max(group)) { top[g] ~ dlnorm(0, tau) }
        for (i in 1:length(y)) { y[i] ~ dnorm(top[group[i]] * (1 - exp(-r * x[i])), 100) } }""";

  private static final String RECURSION =
      """
      model { r ~ dlnorm(-1, 25); P[1] <- 0.8
        for (t in 1:length(y)) { P[t+1] <- P[t] + r * P[t] * (1 - P[t]) - x[t] / 200; y[t] ~ dnorm(P[t], 100) } }""";

  private Scaling() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of("bench", "target", "scaling"));
    compare("strata", 200, size -> read(growth(folder, size)));
    compare("years", 60, size -> read(production(folder, size)));
    compare("steps of a loop", 60, Scaling::loop);
    compare("steps of a scan", 60, size -> scan(size, Expr.of(0.8)));
    Expr stocks = Expr.of(0.8).along(Dimension.range("stock", 1, 8));
    compare("steps of a scan of 8 stocks", 60, size -> scan(size, stocks));
    compare("fish in BUGS", 2000, size -> bugs(folder, size, FISH));
    compare("years of a recursion in BUGS", 200, size -> bugs(folder, size, RECURSION));
  }

  /** Prints the best of several times to compile it and its gradient. */
  private static Model bugs(Path folder, int size, String text) throws IOException {
    Files.writeString(folder.resolve("model.jags"), text);
    Files.writeString(
        folder.resolve("rows.csv"),
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    "%s,%s,%s\n"
                        .formatted(
                            1 + i % (size / 10), 5 + 4 * Math.sin(i), 0.8 + 0.1 * Math.cos(i)))
            .collect(Collectors.joining("", "group,x,y\n", "")));
    Path config =
        Files.writeString(
            folder.resolve("bugs.yaml"),
            "{model: bugs, data: {model: model.jags, files: rows.csv}, options: {monitor: r}}");
    long best = Long.MAX_VALUE;
    for (int i = 0; i < 8; i++) {
      long start = System.nanoTime();
      read(config).posterior();
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.printf(Locale.ROOT, "Compiling %d rows: %.0f ms%n", size, best / 1e6);
    return read(config);
  }

  private interface Case {
    Model model(int size) throws IOException;
  }

  private static void compare(String what, int size, Case sized) throws IOException {
    double small = nanoseconds(sized.model(size));
    double large = nanoseconds(sized.model(10 * size));
    System.out.printf(
        Locale.ROOT,
        "%d %s: %.0f ns; %d: %.0f ns; %.1f times%n",
        size,
        what,
        small,
        10 * size,
        large,
        large / small);
  }

  private static Path growth(Path folder, int strata) throws IOException {
    StringBuilder modes = new StringBuilder("fleet,stratum,mode,mean,sd\n");
    for (int s = 0; s < strata; s++) {
      double first = 50 + 20 * Math.sin(s);
      modes.append(
          String.format(
              Locale.ROOT,
              "F%d,s%d,1,%f,4%nF%1$d,s%2$d,2,%f,5%n",
              s % 5,
              s,
              first,
              0.6 * first + 40 + 3 * Math.cos(3 * s)));
    }
    Files.writeString(folder.resolve("modes.csv"), modes);
    return Files.writeString(
        folder.resolve("growth.yaml"), "{model: growth, data: {modes: modes.csv}}");
  }

  private static Path production(Path folder, int years) throws IOException {
    StringBuilder stock = new StringBuilder("year,catch,a,b\n");
    for (int t = 0; t < years; t++) {
      stock.append(
          String.format(
              Locale.ROOT,
              "%d,%f,%f,%f%n",
              1400 + t,
              10 + 4 * Math.sin(t / 9.0),
              1 + 0.2 * Math.sin(t),
              2 + 0.4 * Math.cos(2 * t)));
    }
    Files.writeString(folder.resolve("stock.csv"), stock);
    return Files.writeString(
        folder.resolve("production.yaml"),
        "{model: production, data: {catch: stock.csv, index: stock.csv}}");
  }

  private static Model read(Path config) {
    return Config.read(config, SamplerBlock.NONE).cells().get(0).model();
  }

  /** A Schaefer stock, written a year at a time in a loop over elements. */
  private static Model loop(int years) {
    ModelBuilder model = new ModelBuilder();
    Dimension year = Dimension.range("year", 1, years);
    Expr r = model.parameter("r", Domain.POSITIVE, Prior.lognormalWithMedian(0.3, 0.2));
    Expr errors = model.effects("error", LogNormal.of(Expr.of(1), Expr.of(0.05)), year);
    Expr[] P = new Expr[years];
    Expr last = Expr.of(0.8);
    for (int t = 0; t < years; t++) {
      last = last.plus(r.times(last).times(Expr.of(1).minus(last))).minus(0.03).times(errors.at(t));
      P[t] = last;
    }
    double[] index = IntStream.range(0, years).mapToDouble(t -> 0.8 + 0.1 * Math.sin(t)).toArray();
    model.observe(
        "index", Expr.of(index).along(year), Normal.of(Expr.concat(P).along(year), Expr.of(0.1)));
    return model.build();
  }

  /** The same by a scan, from the first year's state of one stock or of several. */
  private static Model scan(int years, Expr first) {
    ModelBuilder model = new ModelBuilder();
    Dimension year = Dimension.range("year", 1, years);
    Expr r = model.parameter("r", Domain.POSITIVE, Prior.lognormalWithMedian(0.3, 0.2));
    Expr errors = model.effects("error", LogNormal.of(Expr.of(1), Expr.of(0.05)), year.butLast());
    Expr P =
        Expr.scan(
            year,
            first,
            (last, t) ->
                last.plus(r.times(last).times(Expr.of(1).minus(last)))
                    .minus(0.03)
                    .times(errors.at(year, t)));
    double[] index =
        IntStream.range(0, P.size()).mapToDouble(t -> 0.8 + 0.1 * Math.sin(t)).toArray();
    model.observe(
        "index",
        Expr.of(index).along(P.dimensions().toArray(Dimension[]::new)),
        Normal.of(P, Expr.of(0.1)));
    return model.build();
  }

  /** The best of many batches of 30 ms, the first of which warm the JIT. */
  private static double nanoseconds(Model model) {
    Target target = model.posterior();
    Target.Evaluator density = target.newEvaluator();
    double[] x = new double[target.dimension()];
    double[] gradient = new double[x.length];
    density.start(Streams.of(1, 0, 1).get(0), x);
    double best = Double.POSITIVE_INFINITY;
    for (int batch = 0; batch < 100; batch++) {
      long start = System.nanoTime();
      int calls = 0;
      do {
        for (int i = 0; i < 100; i++, calls++) {
          density.logDensity(x, gradient);
        }
      } while (System.nanoTime() - start < 30_000_000);
      best = Math.min(best, (System.nanoTime() - start) / (double) calls);
    }
    return best;
  }
}
