package dev.treadmill.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.storage.kv.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path path;

  @BeforeEach
  void createChain() {
    try (DataFolder folder = DataFolder.lock(path)) {
      folder.create(Map.of("chain_id", "4"), false, database -> database).close();
    }
  }

  @Test
  void onlyOneNodeHoldsIt() {
    DataFolder first = DataFolder.lock(path);
    assertThatThrownBy(() -> DataFolder.lock(path))
        .hasMessageContaining("locked by a running node");
    first.close();

    try (DataFolder second = DataFolder.lock(path)) {
      assertThat(second.genesis()).contains(Map.of("chain_id", "4"));
    }
  }

  @Test
  void anotherGenesisIsRefusedByName() throws IOException {
    assertRefusedUntouched(Map.of("chain_id", "5"), "its chain_id is '4', not '5'");
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(path.resolve("chain.properties"), "format=" + (DataFolder.FORMAT + 1));

    assertRefusedUntouched(Map.of("chain_id", "4"), "Upgrade Treadmill");
  }

  @Test
  void aChainWithoutItsManifestIsRefused() throws IOException {
    Files.delete(path.resolve("chain.properties"));

    assertRefusedUntouched(Map.of("chain_id", "4"), "is missing");
  }

  @Test
  void erasingSparesOtherFiles() throws IOException {
    Path notes = Files.writeString(path.resolve("notes.txt"), "mine");
    try (DataFolder folder = DataFolder.lock(path)) {
      folder.erase();

      assertThat(folder.genesis()).isEmpty();
      assertThat(notes).hasContent("mine");
    }
  }

  private void assertRefusedUntouched(Map<String, String> genesis, String message)
      throws IOException {
    Map<Path, String> before = listing();
    try (DataFolder folder = DataFolder.lock(path)) {
      assertThatThrownBy(() -> folder.requireGenesis(genesis))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining(message)
          .hasMessageContaining("--force-restart");
    }
    assertThat(listing()).isEqualTo(before);
  }

  private Map<Path, String> listing() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      return files.collect(
          Collectors.toMap(
              file -> file,
              file -> file.toFile().length() + " at " + file.toFile().lastModified()));
    }
  }
}
