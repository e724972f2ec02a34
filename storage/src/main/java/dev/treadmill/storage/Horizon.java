package dev.treadmill.storage;

/** Where the history that is still kept begins: at the first version of a block. */
public record Horizon(long height, long version) {
  public static final Horizon GENESIS = new Horizon(0, 0);
}
