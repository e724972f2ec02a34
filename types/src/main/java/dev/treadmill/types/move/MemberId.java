package dev.treadmill.types.move;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;

/** Names a function of a module, as in {@code 0x1::coin::transfer}. */
public record MemberId(ModuleId module, String name) {
  public static MemberId parse(String text) {
    int split = text.lastIndexOf("::");
    if (split < 0 || text.indexOf("::") == split) {
      throw new IllegalArgumentException(
          "'" + text + "' is not of the form ADDRESS::module::function.");
    }
    return new MemberId(
        ModuleId.parse(text.substring(0, split)), Identifiers.require(text.substring(split + 2)));
  }

  public static MemberId read(BcsReader in) {
    return new MemberId(ModuleId.read(in), Identifiers.read(in));
  }

  public void write(BcsWriter out) {
    module.write(out);
    out.string(name);
  }

  @Override
  public String toString() {
    return module + "::" + name;
  }
}
