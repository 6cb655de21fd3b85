package org.broadbill.models.internal.growth.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.input.Filter;
import org.junit.jupiter.api.Test;

class WhereTest {
  private static TableReading fish() {
    return TableReading.of(
        "ages",
        "age,length,sex,year,day/1,10,F,1990,1990-01-05/2,20,M,1991,1991-03-01/3,30,F,1992,1992-07-09/4,40,U,,");
  }

  private static List<Integer> ages(TableReading reading) {
    return reading.read().aged().stream().map(fish -> (int) fish.age()).toList();
  }

  @Test
  void keepsValuesListsAndRanges() {
    assertThat(ages(fish().where("SEX", "f"))).containsExactly(1, 3);
    assertThat(ages(fish().where("year", List.of(1990.0, "1991")))).containsExactly(1, 2);
    assertThat(ages(fish().where("year", Map.of("from", 1991, "to", 1992)))).containsExactly(2, 3);
    assertThat(ages(fish().where("year", Map.of("above", 1990, "below", 1992)))).containsExactly(2);
    assertThat(ages(fish().where("day", Map.of("to", "1991-03-01")))).containsExactly(1, 2);
    assertThat(ages(fish().where("sex", "F").where("age", Map.of("from", 2)))).containsExactly(3);
  }

  @Test
  void reportsWhatItLeavesOut() {
    TableReading reading = fish().where("year", List.of(1990, 1995));
    reading.read();
    reading.said("data.where.year leaves out 3 of 4 rows", "1 of them for having no value");
    reading.warned("'1995'", "nearest is 1992");
  }

  @Test
  void leavingNothingIsAnError() {
    fish().where("sex", "Fem").fails("data.where.sex", "Did you mean 'F'");
    fish().where("year", Map.of("above", 2000)).fails("leaves no row", "1990 to 1992");
    fish().where("age", 1).where("sex", "M").fails("other filters");
    fish().where("sx", "F").fails("data.where.sx", "Did you mean 'sex'");
    fish().where("sex", Map.of("to", "1991-03-01")).fails("line 2", "not a date");
  }

  @Test
  void refusesMalformedFilters() {
    for (Object form :
        List.of(
            List.of(),
            Map.of(),
            List.of(List.of(1)),
            Map.of("form", 1),
            Map.of("from", "x"),
            Map.of("from", 1, "above", 2),
            Map.of("from", 1, "to", "1991-03-01"))) {
      assertThatThrownBy(() -> Filter.of(form)).isInstanceOf(InputException.class);
    }
  }
}
