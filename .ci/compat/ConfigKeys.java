import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.util.Locale;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;

/** Prints each config key and choice of the Broadbill on the class path, a line each. */
class ConfigKeys {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** The keys that all models share are bound to these internal records, by their names so far. */
  private static final Map<String, List<String>> SHARED =
      Map.of(
          "sampler", List.of("config.SamplerBlock"),
          "table", List.of("formats.TableForm", "table.TableForm"));

  private static final String PRIORS =
      """
      lognormal mean cv, lognormal median log_sd, normal mean sd, half-normal sd,
      student-t df location scale, gamma shape rate, inverse-gamma shape scale, beta a b,
      beta mean cv, gamma-precision shape rate, exponential rate, exponential mean,
      uniform lower upper, log-uniform lower upper, normal mean sd lower upper""";

  public static void main(String[] arguments) throws ClassNotFoundException {
    for (ModelFamily<?> family : ServiceLoader.load(ModelFamily.class)) {
      print(family.name(), MAPPER.constructType(family.settingsType()));
    }
    for (Map.Entry<String, List<String>> block : SHARED.entrySet()) {
      print(block.getKey(), MAPPER.constructType(firstPresent(block.getValue())));
    }
    Stream.of(PRIORS.split(",\\s")).forEach(ConfigKeys::printIfTaken);
  }

  private static Class<?> firstPresent(List<String> names) throws ClassNotFoundException {
    try {
      return Class.forName("org.broadbill.runs.internal." + names.get(0));
    } catch (ClassNotFoundException absent) {
      if (names.size() == 1) {
        throw absent;
      }
      return firstPresent(names.subList(1, names.size()));
    }
  }

  private static void print(String key, JavaType type) {
    System.out.println(key);
    if (type.isContainerType()) {
      print(type.isMapLikeType() ? key + ".*" : key, type.getContentType());
    } else if (type.isEnumType()) {
      for (Object choice : type.getRawClass().getEnumConstants()) {
        System.out.println(key + ": " + MAPPER.valueToTree(choice).asText().toLowerCase(Locale.ROOT));
      }
    } else if (type.isRecordType() && !type.getRawClass().getName().startsWith("org.broadbill.core.")) {
      var config = MAPPER.getDeserializationConfig();
      for (BeanPropertyDefinition property : config.introspect(type).findProperties()) {
        print(key + "." + property.getName(), property.getPrimaryType());
        var aliases = config.getAnnotationIntrospector().findPropertyAliases(property.getPrimaryMember());
        if (aliases != null) {
          aliases.forEach(alias -> print(key + "." + alias.getSimpleName(), property.getPrimaryType()));
        }
      }
    }
  }

  private static void printIfTaken(String form) {
    String[] words = form.split(" ");
    try {
      Prior.of(
          words[0],
          Stream.of(words).skip(1).collect(Collectors.toMap(name -> name, name -> name.equals("upper") ? 1 : 0.5)));
      System.out.println("prior " + form);
    } catch (InputException refused) {
      System.err.println(form + ": " + refused.getMessage());
    }
  }
}
