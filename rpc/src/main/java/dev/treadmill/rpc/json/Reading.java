package dev.treadmill.rpc.json;

import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Leniency;
import java.util.function.Supplier;

/**
 * How an {@link Input} is refused. A fullnode's web framework reads the URL and the shape of the
 * body, and has a code and opening words of its own.
 *
 * @param quoted whether all is text, as in a URL, so that a number or a flag has to be
 */
public record Reading(ErrorCode code, String opening, boolean quoted, Leniency leniency) {
  /** For the node's own APIs. */
  static final Reading OWN = ofValue(Leniency.SILENT);

  public static Reading ofBody(Leniency leniency) {
    return new Reading(
        ErrorCode.WEB_FRAMEWORK_ERROR, "parse request payload error: ", false, leniency);
  }

  /** {@code part} is "path" or "parameter". */
  public static Reading ofUrl(String part, String name, Leniency leniency) {
    return new Reading(
        ErrorCode.WEB_FRAMEWORK_ERROR,
        "failed to parse " + part + " `" + name + "`: ",
        true,
        leniency);
  }

  static Reading ofValue(Leniency leniency) {
    return new Reading(ErrorCode.INVALID_INPUT, "", false, leniency);
  }

  /** The framework names the type that it could not read. */
  Reading naming(String type) {
    return code == ErrorCode.WEB_FRAMEWORK_ERROR
        ? new Reading(code, opening + "failed to parse \"" + type + "\": ", quoted, leniency)
        : this;
  }

  ApiException refusal(String cause) {
    return new ApiException(code, opening + cause);
  }

  <T> T parsing(String what, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw refusal("Invalid " + what + ": " + e.getMessage());
    }
  }
}
