package dev.treadmill.rpc.json;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.TypeTag;

/** Addresses and types as a fullnode prints them: without leading zeros. */
public final class Names {
  private Names() {}

  public static String of(Address address) {
    return address.toShortString();
  }

  public static String of(ModuleId module) {
    return of(module.address()) + "::" + module.name();
  }

  public static String of(MemberId member) {
    return of(member.module()) + "::" + member.name();
  }

  public static String of(TypeTag type) {
    return type.format(Address::toShortString);
  }
}
