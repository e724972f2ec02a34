package dev.treadmill.testing.debug;

import dev.treadmill.move.compiler.packages.PackageFolder;
import dev.treadmill.types.move.ModuleId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.Source;
import org.jspecify.annotations.Nullable;

/** Which of an editor's files is which module, and the text of those that are in no file. */
final class Sources {
  private final List<Listing> listings;
  private final Map<ModuleId, Listing> byModule = new HashMap<>();
  private final Map<ModuleId, String> paths = new HashMap<>();

  Sources(List<Listing> listings) {
    this.listings = listings;
    for (Listing listing : listings) {
      byModule.put(listing.module(), listing);
      listing.path().ifPresent(path -> paths.put(listing.module(), path.toString()));
    }
  }

  Map<ModuleId, Listing> byModule() {
    return byModule;
  }

  Source describe(Listing listing) {
    Source source = new Source();
    source.setName(listing.map().file().replaceFirst(".*/", ""));
    source.setPath(paths.get(listing.module()));
    if (source.getPath() == null) {
      source.setSourceReference(listings.indexOf(listing) + 1);
    }
    return source;
  }

  Optional<String> text(int reference) {
    return reference < 1 || reference > listings.size()
        ? Optional.empty()
        : Optional.of(listings.get(reference - 1).text());
  }

  /**
   * The modules in an editor's file. They are known by their text, so that a copy of a dependency
   * or of published code will do, and a file that has been edited since will not.
   */
  List<Listing> modulesIn(Source source) {
    Optional<String> served = text(Objects.requireNonNullElse(source.getSourceReference(), 0));
    Optional<String> text = served.or(() -> read(source.getPath()));
    List<Listing> found =
        listings.stream().filter(listing -> text.equals(Optional.of(listing.text()))).toList();
    if (served.isEmpty()) {
      found.forEach(listing -> paths.put(listing.module(), source.getPath()));
    }
    return found;
  }

  /** Puts a breakpoint on the first line from {@code wanted} on that has code. */
  static Breakpoint place(int wanted, List<Listing> modules) {
    OptionalInt line =
        modules.stream().flatMapToInt(Listing::linesWithCode).filter(each -> each >= wanted).min();
    Breakpoint breakpoint = new Breakpoint();
    breakpoint.setVerified(line.isPresent());
    breakpoint.setLine(line.orElse(wanted));
    if (line.isEmpty()) {
      breakpoint.setMessage(
          modules.isEmpty()
              ? "This file is not the source of the code that runs."
              : "There is no code from here on.");
    }
    return breakpoint;
  }

  private static Optional<String> read(@Nullable String path) {
    try {
      return path == null ? Optional.empty() : Optional.of(PackageFolder.readText(Path.of(path)));
    } catch (IOException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }
}
