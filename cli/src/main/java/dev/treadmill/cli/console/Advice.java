package dev.treadmill.cli.console;

import java.util.Optional;

/** What to do about the statuses that new users meet most. */
public final class Advice {
  private static final String FUND =
      "Fund the sender: `treadmill fund ADDRESS` on a Treadmill node, or `account fund-with-faucet`.";
  private static final String REPLACE =
      "An upgrade must keep every module, struct layout and public signature. Undo that change, publish at another address, or on a Treadmill node add --force.";

  private Advice() {}

  public static Optional<String> on(String status) {
    if (status.matches(
        "(?s).*(INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE|MAX_GAS_UNITS_BELOW_MIN|SENDING_ACCOUNT_DOES_NOT_EXIST).*")) {
      return Optional.of(FUND);
    }
    if (status.startsWith("Out of gas")) {
      return Optional.of("Raise --max-gas, or leave it out. " + FUND);
    }
    return isRefusedUpgrade(status) ? Optional.of(REPLACE) : Optional.empty();
  }

  /** The status, and then the advice if there is any. */
  public static String after(String status) {
    return on(status)
        .map(advice -> status + (status.endsWith(".") ? " " : ". ") + advice)
        .orElse(status);
  }

  public static boolean isRefusedUpgrade(String status) {
    return status.matches(
        "(?s).*(BACKWARD_INCOMPATIBLE_MODULE_UPDATE|EMODULE_MISSING|EUPGRADE_IMMUTABLE|EUPGRADE_WEAKER_POLICY).*");
  }
}
