package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.function.IntSupplier;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.broadbill.core.InputException;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.runs.internal.config.Families;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Jars of further model families. Only the command line can name them, so a config or a run folder
 * never brings code with it.
 */
record Plugins(List<Path> jars) {
  static final String FLAG = "--plugin";

  private static final String SERVICE = "META-INF/services/" + ModelFamily.class.getName();

  static Plugins of(CommandSpec command) {
    return new Plugins(((Broadbill) command.root().userObject()).plugins);
  }

  /** Runs a command with their families on the thread's class path, which its workers inherit. */
  int around(IntSupplier command) throws IOException {
    if (jars.isEmpty()) {
      return command.getAsInt();
    }
    List<URL> places = new ArrayList<>();
    for (Path jar : jars) {
      places.add(checked(jar));
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader =
        new URLClassLoader(places.toArray(URL[]::new), Plugins.class.getClassLoader())) {
      Thread.currentThread().setContextClassLoader(loader);
      List<String> names = Families.all().stream().map(ModelFamily::name).toList();
      names.stream()
          .filter(name -> Collections.frequency(names, name) > 1)
          .findFirst()
          .ifPresent(
              name -> {
                throw new InputException(
                    FLAG + ": two models are named '" + name + "'. Rename the plug-in's.");
              });
      return command.getAsInt();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          FLAG
              + ": it cannot be loaded ("
              + e
              + "). Build it against Broadbill "
              + RunRecord.programVersion()
              + " for this Java, with any libraries of its own inside it.");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  /** What a resumed or merged run is held to; null if there are no jars. */
  @Nullable String checksums() {
    return jars.isEmpty()
        ? null
        : jars.stream().map(RunFolder::shortChecksum).sorted().collect(Collectors.joining(" "));
  }

  private static URL checked(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      if (file.getEntry(SERVICE) == null) {
        throw new InputException(
            FLAG
                + ": "
                + jar
                + " offers no model. Name its family's class in the jar's file "
                + SERVICE
                + ".");
      }
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new InputException(
          FLAG + ": " + jar + " is not a jar that can be read. Check the path.");
    }
  }
}
