package dev.treadmill.storage.kv;

import java.nio.file.Path;

/** A file of a database is not what was written to it. Nothing has been changed. */
public final class DamageException extends StorageException {
  DamageException(Path file, String fault) {
    super(file + " " + fault + ".");
  }
}
