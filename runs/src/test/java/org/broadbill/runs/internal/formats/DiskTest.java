package org.broadbill.runs.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.RunWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
  @Test
  void aRefusalThatMayPassIsTriedAgainAndNoOther() throws IOException {
    Deque<IOException> refusals =
        new ArrayDeque<>(List.of(new AccessDeniedException("a"), new FileSystemException("a")));
    Disk.Change change =
        () -> {
          if (!refusals.isEmpty()) {
            throw refusals.pop();
          }
        };
    Disk.patiently(change);
    assertThat(refusals).isEmpty();
    refusals.add(new NoSuchFileException("a"));
    assertThatThrownBy(() -> Disk.patiently(change)).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  @Tag("long")
  void aRefusalThatLastsIsReported() {
    assertThatThrownBy(
            () ->
                Disk.patiently(
                    () -> {
                      throw new AccessDeniedException("a");
                    }))
        .isInstanceOf(AccessDeniedException.class);
  }

  @Test
  @Tag("long")
  void filesReachTheDiskBeforeTheyAreRenamed(@TempDir Path folder) throws IOException {
    Path events = folder.resolve("events.jfr");
    try (Recording recording = new Recording();
        RunFolder run = RunFolder.begin(folder.resolve("run"), RunFolder.Existing.REFUSE, folder)) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      Files.writeString(run.file("inputs/a.csv"), "a");
      run.finish(
          new RunWriter(run, () -> RunRecord.Times.since(Instant.now()))
              .share(
                  new ConfigSource(JsonNodeFactory.instance.objectNode(), new InputFiles(Path::of)),
                  1,
                  List.of()));
      recording.dump(events);
    }
    Path fresh = folder.resolve("run/.broadbill-partial/new");
    assertThat(RecordingFile.readAllEvents(events))
        .extracting(event -> event.getString("path"))
        .containsSubsequence(
            fresh.resolve("inputs/a.csv").toString(), fresh.resolve("run.json.draft").toString());
  }
}
