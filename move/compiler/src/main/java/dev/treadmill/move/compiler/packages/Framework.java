package dev.treadmill.move.compiler.packages;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which packages make up Aptos's framework, and where a build takes them from. */
public final class Framework {
  static final String STDLIB = "MoveStdlib";
  static final String CORE = "AptosFramework";

  /** Each package's folder, as Aptos's repositories have them side by side. */
  private static final Map<String, String> FOLDERS =
      Map.of(
          STDLIB,
          "move-stdlib",
          "AptosStdlib",
          "aptos-stdlib",
          CORE,
          "aptos-framework",
          "AptosToken",
          "aptos-token",
          "AptosTokenObjects",
          "aptos-token-objects",
          "AptosExperimental",
          "aptos-experimental");

  private Framework() {}

  public static boolean includes(String packageName) {
    return FOLDERS.containsKey(packageName);
  }

  static List<String> packageNames() {
    return FOLDERS.keySet().stream().sorted().toList();
  }

  /**
   * A manifest's wish for one revision of the framework.
   *
   * @param root the folder of the repository that holds the packages' folders
   */
  public record Pin(String url, String revision, String root, Span span) {
    /**
     * The pin that a dependency sets, if it names a commit or a numbered release. Any other
     * revision is a branch such as {@code mainnet}, which asks for whatever is current.
     */
    static Optional<Pin> of(Manifest.Dependency dependency) {
      String url = dependency.settings().get("git");
      String revision = dependency.settings().getOrDefault("rev", "");
      if (url == null
          || !includes(dependency.name())
          || !(GitRevision.isCommit(revision) || revision.matches(".*\\d\\.\\d.*"))) {
        return Optional.empty();
      }
      String subdir = dependency.settings().getOrDefault("subdir", "").replace('\\', '/');
      return Optional.of(
          new Pin(url, revision, subdir.replaceAll("^\\.?/|/?[^/]+/*$", ""), dependency.span()));
    }

    /** The folders of those packages that the revision has, by name. */
    public Map<String, Path> fetch(Downloads downloads, Diagnostics diagnostics) {
      Path folder =
          downloads.get(new GitRevision(url, revision, root), span, diagnostics).resolve(root);
      Map<String, Path> packages = new HashMap<>();
      FOLDERS.forEach((name, subfolder) -> packages.put(name, folder.resolve(subfolder)));
      packages.values().removeIf(path -> !Files.isRegularFile(path.resolve(Manifest.FILE_NAME)));
      if (packages.isEmpty()) {
        throw new Rejection(span, "the framework's packages are not in `" + root + "/` there");
      }
      return packages;
    }

    /** The warning that a build has not used this revision. */
    public Diagnostic passedOver() {
      return Diagnostic.warning(
          span, "the built-in framework is used in place of revision " + revision);
    }
  }

  /** Whether a place lies in one of the framework's files. */
  public static boolean holds(Span span) {
    return FOLDERS.keySet().stream()
        .anyMatch(name -> span.file().name().startsWith(PackageFolder.labelOf(name)));
  }
}
