package org.broadbill.models.internal.growth;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The user's header for each role: {@code data.columns}. {@code group} is another name for fleet.
 */
record Columns(
    @Nullable String fleet,
    @Nullable String group,
    @Nullable List<String> stratum,
    @Nullable String count,
    @Nullable String length,
    @Nullable String lower,
    @Nullable String upper,
    @Nullable String mode,
    @Nullable String mean,
    @Nullable String sd,
    @Nullable String n,
    @Nullable String age,
    @Nullable String release,
    @Nullable String recapture,
    @Nullable String years,
    @JsonProperty("release_time") @Nullable String releaseTime,
    @JsonProperty("recapture_time") @Nullable String recaptureTime) {

  /** What a column holds. */
  enum Role {
    FLEET,
    STRATUM,
    COUNT,
    LENGTH,
    LOWER,
    UPPER,
    MODE,
    MEAN,
    SD,
    N,
    AGE,
    RELEASE,
    RECAPTURE,
    YEARS,
    RELEASE_TIME,
    RECAPTURE_TIME;

    /** The key, which is also the default header. */
    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Columns of(Map<Role, List<String>> headers) {
    Function<Role, @Nullable String> one =
        role -> headers.containsKey(role) ? headers.get(role).get(0) : null;
    return new Columns(
        one.apply(Role.FLEET),
        null,
        headers.get(Role.STRATUM),
        one.apply(Role.COUNT),
        one.apply(Role.LENGTH),
        one.apply(Role.LOWER),
        one.apply(Role.UPPER),
        one.apply(Role.MODE),
        one.apply(Role.MEAN),
        one.apply(Role.SD),
        one.apply(Role.N),
        one.apply(Role.AGE),
        one.apply(Role.RELEASE),
        one.apply(Role.RECAPTURE),
        one.apply(Role.YEARS),
        one.apply(Role.RELEASE_TIME),
        one.apply(Role.RECAPTURE_TIME));
  }

  /** The headers given for a role: none, one, or for the stratum several. */
  List<String> headers(Role role) {
    return switch (role) {
      case FLEET -> listOf(fleet != null ? fleet : group);
      // An empty item of a YAML list arrives as null.
      case STRATUM -> stratum == null ? List.of() : stratum.stream().map(String::valueOf).toList();
      case COUNT -> listOf(count);
      case LENGTH -> listOf(length);
      case LOWER -> listOf(lower);
      case UPPER -> listOf(upper);
      case MODE -> listOf(mode);
      case MEAN -> listOf(mean);
      case SD -> listOf(sd);
      case N -> listOf(n);
      case AGE -> listOf(age);
      case RELEASE -> listOf(release);
      case RECAPTURE -> listOf(recapture);
      case YEARS -> listOf(years);
      case RELEASE_TIME -> listOf(releaseTime);
      case RECAPTURE_TIME -> listOf(recaptureTime);
    };
  }

  /** The dotted key under which the user gave a role. */
  String key(Role role) {
    return "data.columns." + (role == Role.FLEET && group != null ? "group" : role.word());
  }

  private static List<String> listOf(@Nullable String header) {
    return header == null ? List.of() : List.of(header);
  }
}
