package dev.treadmill.storage.kv;

/** Something with a version or a sequence number. */
public record Numbered<T>(T owner, long number) {}
