package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A struct or enum type with its arguments, as in {@code 0x1::option::Option<u64>}. */
public final class StructTag implements TypeTag {
  static final int VARIANT = 7;

  private final ModuleId module;
  private final String name;
  private final List<TypeTag> arguments;
  private final int hashCode;

  /** Filled on first use. It is immutable, so threads that race only repeat the work. */
  private @Nullable Bytes bare;

  public StructTag(ModuleId module, String name, List<? extends TypeTag> arguments) {
    this.module = module;
    this.name = name;
    this.arguments = List.copyOf(arguments);
    this.hashCode = 31 * (31 * module.hashCode() + name.hashCode()) + this.arguments.hashCode();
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

  public ModuleId module() {
    return module;
  }

  public String name() {
    return name;
  }

  public List<TypeTag> arguments() {
    return arguments;
  }

  /** The tag's BCS where only a struct may stand, which takes no variant index. */
  public Bytes bare() {
    Bytes known = bare;
    if (known == null) {
      BcsWriter out = new BcsWriter();
      module.write(out);
      known = Bytes.wrap(out.string(name).list(arguments, TypeTag::write).toArray());
      bare = known;
    }
    return known;
  }

  public void writeBare(BcsWriter out) {
    out.fixed(bare().unwrap());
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

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof StructTag that
            && hashCode == that.hashCode
            && name.equals(that.name)
            && module.equals(that.module)
            && arguments.equals(that.arguments));
  }

  @Override
  public int hashCode() {
    return hashCode;
  }

  @Override
  public String toString() {
    return format(Address::toString);
  }
}
