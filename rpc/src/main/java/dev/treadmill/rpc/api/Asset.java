package dev.treadmill.rpc.api;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StructTag;

/** Something that accounts have balances of, named by its metadata's address or its coin type. */
public record Asset(Address metadata) {
  public static final Asset APT = new Asset(FrameworkState.APT);

  public static Asset parse(String text) {
    if (text.equalsIgnoreCase("APT")) {
      return APT;
    }
    return new Asset(
        text.contains("::")
            ? FrameworkState.pairedAsset(StructTag.parse(text))
            : Address.parse(text));
  }
}
