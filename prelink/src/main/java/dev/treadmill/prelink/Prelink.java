package dev.treadmill.prelink;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A step of the build that turns lambdas, and records' {@code equals} and {@code hashCode}, into
 * plain classes and methods.
 *
 * <p>The JVM would do that anew in every process, through method handles. Those are slow until they
 * are compiled, and the first compiler, the only one that the launcher uses, never makes a lambda's
 * allocation as quick as an object's.
 */
public final class Prelink {
  private Prelink() {}

  /**
   * Takes a jar, which it changes in place, the folder in it whose classes to link, and the time
   * that a reproducible build gives its files.
   */
  public static void main(String[] arguments) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]))) {
      Path folder = jar.getPath(arguments[1]);
      List<byte[]> classes = new ArrayList<>();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
          classes.add(Files.readAllBytes(file));
        }
      }
      FileTime built = FileTime.from(Instant.parse(arguments[2]));
      for (Map.Entry<String, byte[]> linked : link(classes).entrySet()) {
        Path file = Files.write(jar.getPath(linked.getKey() + ".class"), linked.getValue());
        Files.getFileAttributeView(file, BasicFileAttributeView.class)
            .setTimes(built, built, built);
      }
    }
  }

  /** The classes and those that they gain, by internal name. A nest must be given whole. */
  static Map<String, byte[]> link(Collection<byte[]> classFiles) {
    Map<String, ClassNode> classes = new TreeMap<>();
    for (byte[] file : classFiles) {
      ClassNode node = new ClassNode();
      new ClassReader(file).accept(node, 0);
      classes.put(node.name, node);
    }
    List<ClassNode> all = new ArrayList<>(classes.values());
    for (ClassNode owner : classes.values()) {
      String nest = Objects.requireNonNullElse(owner.nestHostClass, owner.name);
      all.addAll(link(owner, Objects.requireNonNull(classes.get(nest), nest)));
    }
    Map<String, byte[]> linked = new TreeMap<>();
    for (ClassNode node : all) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      linked.put(node.name, writer.toByteArray());
    }
    return linked;
  }

  /** Returns the classes of its lambdas, which join its nest to reach its private methods. */
  private static List<ClassNode> link(ClassNode owner, ClassNode nestHost) {
    List<ClassNode> lambdas = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode site)) {
          continue;
        }
        if (LambdaClass.suits(site)) {
          LambdaClass lambda = new LambdaClass(owner.name + "$$Lambda" + lambdas.size(), site);
          lambdas.add(lambda.define(owner.version, nestHost));
          method.instructions.set(site, lambda.creation());
        } else if (RecordMethods.suits(site)) {
          RecordMethods.writeOut(site, method);
        }
      }
    }
    return lambdas;
  }
}
