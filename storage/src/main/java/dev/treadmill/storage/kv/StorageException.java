package dev.treadmill.storage.kv;

/**
 * The data folder cannot be used. The message gives the cause and, where there is one, a remedy.
 */
public class StorageException extends RuntimeException {
  public StorageException(String message) {
    super(message);
  }

  public StorageException(String message, Throwable cause) {
    super(message, cause);
  }
}
