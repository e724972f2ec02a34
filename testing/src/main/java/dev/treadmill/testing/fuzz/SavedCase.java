package dev.treadmill.testing.fuzz;

import dev.treadmill.types.move.MemberId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The file in which a test's last failing case is kept, if there is a folder for it. */
record SavedCase(Optional<Path> file) {
  static SavedCase of(MemberId test, Optional<Path> folder) {
    return new SavedCase(
        folder.map(
            place ->
                place.resolve(
                    test.module().address().toShortString()
                        + "."
                        + test.module().name()
                        + "."
                        + test.name()
                        + ".txt")));
  }

  /** Empty also if the file cannot be read, or the test's parameters have changed since. */
  Optional<Input> read(Domain cases) {
    try {
      return file.isEmpty()
          ? Optional.empty()
          : Input.parse(Files.readString(file.get())).filter(cases::admits);
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  /** Returns a sentence on what became of it, since a failure matters more than its record. */
  String write(Input failing) {
    if (file.isEmpty()) {
      return "";
    }
    try {
      Files.createDirectories(file.get().getParent());
      Files.writeString(file.get(), failing + "\n");
      return " It is saved, and will be tried first.";
    } catch (IOException e) {
      return " It could not be saved in " + file.get() + ".";
    }
  }
}
