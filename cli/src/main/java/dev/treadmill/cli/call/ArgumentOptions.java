package dev.treadmill.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.move.TypeTag;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --args} and {@code --type-args} options, or the {@code --json-file} that has both. */
public final class ArgumentOptions {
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

  @Option(
      names = "--json-file",
      paramLabel = "FILE",
      description =
          "Has the call instead: function_id, type_args, and args with a type and a value each.")
  @Nullable Path file;

  private @Nullable JsonNode content;

  public List<TypedArgument> arguments(Accounts accounts) {
    if (file == null) {
      return arguments.stream().map(text -> TypedArgument.parse(text, accounts)).toList();
    }
    List<TypedArgument> read = new ArrayList<>();
    for (JsonNode argument : field("args", JsonNode::isArray, "a list")) {
      if (!argument.path("type").isTextual() || !argument.has("value")) {
        throw new CommandException(
            CommandException.USAGE,
            "Argument " + (read.size() + 1) + " in " + file + " needs a type and a value.");
      }
      read.add(TypedArgument.of(argument.get("type").asText(), argument.get("value"), accounts));
    }
    return read;
  }

  public List<TypeTag> typeArguments(Accounts accounts) {
    List<String> written = new ArrayList<>(typeArguments);
    if (file != null) {
      field("type_args", JsonNode::isArray, "a list").forEach(type -> written.add(type.asText()));
    }
    return written.stream().map(text -> parse("type", text, accounts, TypeTag::parse)).toList();
  }

  Optional<String> functionInFile() {
    return Optional.ofNullable(file)
        .map(any -> field("function_id", JsonNode::isTextual, "a string").asText());
  }

  /** Parses a name whose addresses may be given as accounts are. */
  static <T> T parse(String what, String text, Accounts accounts, Function<String, T> parser) {
    try {
      return parser.apply(accounts.inName(text));
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "Cannot read the " + what + " '" + text + "'. " + e.getMessage());
    }
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String shape) {
    if (!arguments.isEmpty() || !typeArguments.isEmpty()) {
      throw new CommandException(
          CommandException.USAGE, "--json-file cannot go with --args or --type-args.");
    }
    if (content == null) {
      content =
          UserFiles.read(Objects.requireNonNull(file), text -> Json.parse(text.getBytes(UTF_8)));
    }
    if (!fits.test(content.path(name))) {
      throw new CommandException(
          CommandException.USAGE, file + " needs " + name + " as " + shape + ".");
    }
    return content.get(name);
  }
}
