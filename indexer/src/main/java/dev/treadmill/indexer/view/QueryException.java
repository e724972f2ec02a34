package dev.treadmill.indexer.view;

/** A query that cannot be answered as it was asked. The message is for whoever asked. */
public final class QueryException extends RuntimeException {
  public QueryException(String message) {
    super(message, null, false, false);
  }
}
