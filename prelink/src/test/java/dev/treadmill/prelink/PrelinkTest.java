package dev.treadmill.prelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class PrelinkTest {
  private static final String FOLDER = "dev/treadmill/prelink";

  private Path jar;

  @BeforeEach
  void linkTheSpecimen(@TempDir Path scratch) throws Exception {
    jar = scratch.resolve("specimen.jar");
    Path compiled = Path.of(Specimen.class.getResource("Specimen.class").toURI()).getParent();
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"));
        var classes = Files.newDirectoryStream(compiled, "Specimen*")) {
      Path folder = Files.createDirectories(zip.getPath(FOLDER));
      for (Path file : classes) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
    Prelink.main(new String[] {jar.toString(), FOLDER, "2026-01-01T00:00:00Z"});
  }

  @Test
  void linkedCodeDoesWhatTheJvmWouldHave() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object linked = loader.loadClass(Specimen.class.getName()).getConstructor().newInstance();

      assertThat(((Supplier<?>) linked).get()).isEqualTo(new Specimen().get());
    }
  }

  @Test
  void onlyRareKindsOfCallSiteAreLeft() throws Exception {
    List<String> left = new ArrayList<>();
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> files = Files.list(zip.getPath(FOLDER))) {
      for (Path file : files.toList()) {
        ClassNode node = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(node, 0);
        node.methods.stream()
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .filter(InvokeDynamicInsnNode.class::isInstance)
            .map(InvokeDynamicInsnNode.class::cast)
            .forEach(site -> left.add(site.bsm.getName() + " " + site.name));
      }
    }

    assertThat(left)
        .filteredOn(site -> !site.startsWith("makeConcat"))
        .containsOnly("altMetafactory get", "bootstrap toString");
  }
}
