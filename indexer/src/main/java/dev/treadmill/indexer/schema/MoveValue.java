package dev.treadmill.indexer.schema;

import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.TypeTag;

/** A value of a JSON column that is still in BCS, since most are never looked at. */
public record MoveValue(TypeTag type, Bytes data) {}
