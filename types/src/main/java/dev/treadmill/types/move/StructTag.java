package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.bcs.BcsWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A struct or enum type with its arguments, as in {@code 0x1::option::Option<u64>}. */
public record StructTag(ModuleId module, String name, List<TypeTag> arguments) implements TypeTag {
  static final int VARIANT = 7;

  public StructTag {
    arguments = List.copyOf(arguments);
  }

  /** A type of the framework at {@code 0x1}. */
  public static StructTag framework(String module, String name, TypeTag... arguments) {
    return new StructTag(ModuleId.framework(module), name, List.of(arguments));
  }

  public static StructTag parse(String text) {
    if (TypeTag.parse(text) instanceof StructTag struct) {
      return struct;
    }
    throw new IllegalArgumentException("'" + text + "' is not of the form ADDRESS::module::Name.");
  }

  /** Reads what {@link #writeBare} wrote. */
  public static StructTag readBare(BcsReader in) {
    return TypeTagReader.readStruct(in, 0);
  }

  /** Passes over what {@link #writeBare} wrote, without checking its names. */
  public static void skipBare(BcsReader in) {
    in.skip(Address.LENGTH).skip(in.length()).skip(in.length()).list(TypeTag::read);
  }

  /** Writes the tag where only a struct may stand, which takes no variant index. */
  public void writeBare(BcsWriter out) {
    module.write(out);
    out.string(name).list(arguments, TypeTag::write);
  }

  @Override
  public void write(BcsWriter out) {
    writeBare(out.uleb128(VARIANT));
  }

  /** Whether this is {@code 0x1::moduleName::typeName}, with any arguments. */
  public boolean isFramework(String moduleName, String typeName) {
    return name.equals(typeName)
        && module.name().equals(moduleName)
        && module.address().equals(Address.ONE);
  }

  @Override
  public String format(Function<Address, String> addresses) {
    String base = addresses.apply(module.address()) + "::" + module.name() + "::" + name;
    if (arguments.isEmpty()) {
      return base;
    }
    return arguments.stream()
        .map(argument -> argument.format(addresses))
        .collect(Collectors.joining(", ", base + "<", ">"));
  }

  // Written out because the generated pair is linked through method handles, which slows start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof StructTag that
            && name.equals(that.name)
            && module.equals(that.module)
            && arguments.equals(that.arguments));
  }

  @Override
  public int hashCode() {
    return 31 * (31 * module.hashCode() + name.hashCode()) + arguments.hashCode();
  }

  @Override
  public String toString() {
    return format(Address::toString);
  }
}
