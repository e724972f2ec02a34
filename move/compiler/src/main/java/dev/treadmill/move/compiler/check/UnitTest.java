package dev.treadmill.move.compiler.check;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A function that is a test, and how to run it.
 *
 * @param arguments an address for each parameter, which is a signer or an address
 * @param fuzzing present if it is a fuzz test or an invariant, which has no such arguments
 */
public record UnitTest(
    MemberId function,
    List<Address> arguments,
    Optional<ExpectedFailure> expectedFailure,
    Optional<FuzzPlan> fuzzing) {
  /**
   * How a test must fail in order to pass. What is absent may be anything.
   *
   * @param majorStatus the number of a {@link StatusCode}
   * @param minorStatus the abort code, or the detail of another status
   * @param location the module in which the failure arises
   */
  public record ExpectedFailure(
      OptionalLong majorStatus, OptionalLong minorStatus, Optional<ModuleId> location) {}
}
