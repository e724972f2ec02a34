package dev.treadmill.move.compiler;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.model.SourcePackage;
import dev.treadmill.move.compiler.packages.Manifest;
import dev.treadmill.move.compiler.packages.PackageFolder;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.Rewrite;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.ParsedFile;
import dev.treadmill.move.compiler.syntax.Visibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The changes that bring a package from Aptos Move to the 2024 edition. */
public final class Migration {
  private static final String EDITION = "\"2024\"";

  private final Path folder;
  private final List<Rewrite> rewrites;
  private final List<Diagnostic> remainingErrors;

  private Migration(Path folder, List<Rewrite> rewrites, List<Diagnostic> remainingErrors) {
    this.folder = folder;
    this.rewrites = rewrites;
    this.remainingErrors = remainingErrors;
  }

  /**
   * Works out the changes, tests included, and writes nothing.
   *
   * @throws CompileException if the package has errors as it is
   */
  public static Migration plan(Path folder, BuildOptions given) {
    BuildOptions options = given.withMode(BuildOptions.Mode.TEST).withInventedAddresses();
    return MoveCompiler.run(
        diagnostics -> {
          Workspace workspace = Workspace.ofFolder(folder, options, diagnostics);
          if (workspace.manifest().edition() == Edition.MOVE_2024) {
            return new Migration(folder, List.of(), List.of());
          }
          Compilation compilation = new Compilation(workspace, options, diagnostics);
          compilation.analyze();
          List<Rewrite> rewrites = new ArrayList<>();
          for (ParsedFile file : compilation.program().rootFiles()) {
            rewrites.add(rewrite(file, compilation));
          }
          List<Diagnostic> remaining = errorsAfter(rewrites, workspace, options);
          rewrites.removeIf(Rewrite::isEmpty);
          rewrites.add(rewrite(workspace.manifest()));
          return new Migration(folder, List.copyOf(rewrites), remaining);
        });
  }

  /** Whether the package is in the 2024 edition already. */
  public boolean isEmpty() {
    return rewrites.isEmpty();
  }

  /** The changes, as a unified diff. */
  public String diff() {
    return rewrites.stream().map(Rewrite::diff).collect(joining());
  }

  /** The errors that the changed package will have, such as a friend in another package. */
  public List<Diagnostic> remainingErrors() {
    return remainingErrors;
  }

  /** Writes the changes, unless a file has been edited since they were worked out. */
  public void apply() throws IOException {
    for (Rewrite rewrite : rewrites) {
      if (!PackageFolder.readText(pathOf(rewrite)).equals(rewrite.file().text())) {
        throw new IOException(
            rewrite.file().name() + " has changed since the diff was made, so nothing was written");
      }
      if (!Files.isWritable(pathOf(rewrite))) {
        throw new IOException(rewrite.file().name() + " is read-only, so nothing was written");
      }
    }
    for (Rewrite rewrite : rewrites) {
      Files.writeString(pathOf(rewrite), rewrite.result());
    }
  }

  private Path pathOf(Rewrite rewrite) {
    return folder.resolve(rewrite.file().pathInPackage());
  }

  private static Rewrite rewrite(ParsedFile file, Compilation compilation) {
    Rewrite rewrite = new Rewrite(file.source());
    for (Decl.ModuleDecl module : file.modules()) {
      module.members().forEach(member -> rewrite(member, rewrite));
    }
    Predicate<Span> isHere = span -> span.file().equals(file.source());
    compilation.bodies().lackingMut().stream()
        .map(Name::span)
        .filter(isHere)
        .forEach(span -> rewrite.insert(span.start(), "mut "));
    compilation.program().hiddenAddresses().stream()
        .filter(isHere)
        .forEach(span -> rewrite.insert(span.start(), "::"));
    for (Span name : file.futureKeywords()) {
      if (!isInFriendDeclaration(name, file)) {
        rewrite.replace(name.start(), name.end(), "`" + name.text() + "`");
      }
    }
    return rewrite;
  }

  private static boolean isInFriendDeclaration(Span name, ParsedFile file) {
    return file.modules().stream()
        .flatMap(module -> module.members().stream())
        .anyMatch(
            member ->
                member instanceof Decl.Friend friend
                    && friend.span().start() <= name.start()
                    && name.end() <= friend.span().end());
  }

  private static void rewrite(Decl member, Rewrite rewrite) {
    if (member instanceof Decl.Struct struct && struct.modifiers().visibilitySpan() == null) {
      rewrite.insert(struct.keyword().start(), "public ");
    } else if (member instanceof Decl.Function function
        && function.modifiers().visibility() == Visibility.FRIEND) {
      Span visibility = requireNonNull(function.modifiers().visibilitySpan());
      rewrite.replace(visibility.start(), visibility.end(), "public(package)");
    } else if (member instanceof Decl.Friend friend) {
      int start =
          friend.attributes().isEmpty()
              ? friend.span().start()
              : rewrite.file().text().lastIndexOf('#', friend.attributes().get(0).span().start());
      rewrite.remove(start, friend.span().end());
    }
  }

  private static Rewrite rewrite(Manifest manifest) {
    Rewrite rewrite = new Rewrite(manifest.file());
    Span setting = manifest.editionSetting();
    if (setting.text().startsWith("edition")) {
      rewrite.replace(
          setting.start(), setting.end(), setting.text().replaceFirst("[\"']legacy[\"']", EDITION));
    } else {
      rewrite.insert(
          setting.end(),
          (manifest.file().text().contains("\r\n") ? "\r\n" : "\n") + "edition = " + EDITION);
    }
    return rewrite;
  }

  private static List<Diagnostic> errorsAfter(
      List<Rewrite> rewrites, Workspace workspace, BuildOptions options) {
    List<SourcePackage.File> files = new ArrayList<>();
    for (Rewrite rewrite : rewrites) {
      String path = rewrite.file().pathInPackage();
      files.add(new SourcePackage.File(path, () -> new SourceFile("", path, rewrite.result())));
    }
    List<SourcePackage> packages = new ArrayList<>(workspace.packages());
    packages.replaceAll(
        each ->
            each.isRoot() ? new SourcePackage(each.name(), Edition.MOVE_2024, true, files) : each);
    try {
      new Compilation(
              new Workspace(workspace.manifest(), packages, workspace.addresses(), workspace.pin()),
              options,
              new Diagnostics())
          .analyze();
      return List.of();
    } catch (CompileException e) {
      return e.errors();
    }
  }
}
