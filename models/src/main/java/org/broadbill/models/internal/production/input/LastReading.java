package org.broadbill.models.internal.production.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.broadbill.core.Notes;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the data last read, which the cells of a grid mostly share, and what was said of it.
 */
public final class LastReading {
  private record Request(ProductionTables tables, boolean catchOnly, boolean jabba) {}

  private record Reading(Request request, ProductionData data, List<Consumer<Notes>> said) {}

  private volatile @Nullable Reading last;

  ProductionData read(ProductionTables tables, ProductionOptions options, Notes notes) {
    var request = new Request(tables, options.isCatchOnly(), options.isJabba());
    Reading known = last;
    if (known != null && known.request.equals(request)) {
      known.said.forEach(sentence -> sentence.accept(notes));
      return known.data;
    }
    var recorder = new Recorder(notes, new ArrayList<>());
    ProductionData data = ProductionReader.read(tables, options, recorder);
    last = new Reading(request, data, recorder.said);
    return data;
  }

  private record Recorder(Notes listener, List<Consumer<Notes>> said) implements Notes {
    @Override
    public void describe(String fact) {
      say(notes -> notes.describe(fact));
    }

    @Override
    public void remark(String remark) {
      say(notes -> notes.remark(remark));
    }

    @Override
    public void warn(String warning) {
      say(notes -> notes.warn(warning));
    }

    private void say(Consumer<Notes> sentence) {
      said.add(sentence);
      sentence.accept(listener);
    }
  }
}
