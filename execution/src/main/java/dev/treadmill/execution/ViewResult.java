package dev.treadmill.execution;

import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.move.TypeTag;
import java.util.List;

/** How a view function ended, with the BCS and the types of its results if it succeeded. */
public record ViewResult(
    ExecutionStatus status, List<TypeTag> types, List<Bytes> values, long gasUsed) {}
