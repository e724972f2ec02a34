package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.TypeTag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The {@code --args} and {@code --type-args} options. */
final class ArgumentOptions {
  @Option(
      names = "--args",
      arity = "0..*",
      paramLabel = "TYPE:VALUE",
      description =
          "As in u64:5, bool:true, address:0x1, string:hi, hex:0xff, or 'u8:[1,2]'. An object is an address, and an option a vector.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--type-args",
      arity = "0..*",
      paramLabel = "TYPE",
      description = "As in 0x1::aptos_coin::AptosCoin.")
  List<String> typeArguments = new ArrayList<>();

  List<TypedArgument> arguments(Supplier<Address> defaultAccount) {
    Function<String, Address> addresses =
        text -> text.equals(NamedAddresses.DEFAULT) ? defaultAccount.get() : Address.parse(text);
    return arguments.stream().map(text -> TypedArgument.parse(text, addresses)).toList();
  }

  List<TypeTag> typeArguments(Supplier<Address> defaultAccount) {
    return typeArguments.stream()
        .map(text -> parse("type", text, defaultAccount, TypeTag::parse))
        .toList();
  }

  /** Parses a name in which {@code default::} stands for the default account's address. */
  static <T> T parse(
      String what, String text, Supplier<Address> defaultAccount, Function<String, T> parser) {
    String marker = NamedAddresses.DEFAULT + "::";
    try {
      return parser.apply(
          text.contains(marker)
              ? text.replaceAll("(?<![\\w:])" + marker, defaultAccount.get() + "::")
              : text);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "Cannot read the " + what + " '" + text + "'. " + e.getMessage());
    }
  }
}
