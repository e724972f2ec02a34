package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.types.Bytes;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The files of one package.
 *
 * @param isRoot whether this is the package being built rather than one of its dependencies
 */
public record SourcePackage(String name, Edition edition, boolean isRoot, List<File> files) {
  /**
   * A file that is read only if it is needed.
   *
   * @param stem its name without folders and extension, which is usually that of its module
   * @param bytecode the compiled module, if the content only declares its interface
   */
  public record File(String stem, Supplier<SourceFile> content, @Nullable Bytes bytecode) {
    public File(String stem, Supplier<SourceFile> content) {
      this(stem, content, null);
    }
  }

  // A build has one package of each name; comparing their files would be wasted work.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourcePackage that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
