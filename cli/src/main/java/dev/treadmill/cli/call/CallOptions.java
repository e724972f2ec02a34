package dev.treadmill.cli.call;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.Fullnode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a published function and its arguments. */
public final class CallOptions {
  /** How an ABI writes a type parameter. */
  private static final Pattern TYPE_PARAMETER = Pattern.compile("(?<![\\w:])T([0-9]+)\\b");

  @Option(
      names = "--function-id",
      paramLabel = "ID",
      description =
          "ADDRESS::module::function. The address `default` is the sender, or genesis account 0.")
  @Nullable String function;

  @Mixin ArgumentOptions given;

  /** The two ways to call a function, with the command for each. */
  public enum Use {
    ENTRY("is_entry", "an entry function", "move run"),
    VIEW("is_view", "a view function", "move view");

    private final String flag;
    private final String noun;
    private final String command;

    Use(String flag, String noun, String command) {
      this.flag = flag;
      this.noun = noun;
      this.command = command;
    }
  }

  public EntryFunction read(Accounts accounts) {
    return new EntryFunction(
        id(accounts),
        given.typeArguments(accounts),
        given.arguments(accounts).stream().map(TypedArgument::bcs).toList());
  }

  /** Reads the call and holds it against the function's ABI, so that a slip costs no gas. */
  public EntryFunction check(Fullnode node, Accounts accounts, Use use) {
    MemberId id = id(accounts);
    List<TypeTag> typeArguments = given.typeArguments(accounts);
    List<TypedArgument> arguments = given.arguments(accounts);

    JsonNode abi = abi(node, id);
    if (!abi.path(use.flag).asBoolean()) {
      Use other = use == Use.ENTRY ? Use.VIEW : Use.ENTRY;
      throw new CommandException(
          id
              + " is "
              + other.noun
              + ", so nothing was sent. Call it with `"
              + other.command
              + "`.");
    }
    checkCount(id, "type argument", abi.get("generic_type_params").size(), typeArguments.size());
    List<TypeTag> parameters = new ArrayList<>();
    for (JsonNode parameter : abi.get("params")) {
      if (!parameter.asText().matches("&?signer")) {
        parameters.add(instantiate(id, parameter.asText(), typeArguments));
      }
    }
    checkCount(id, "argument", parameters.size(), arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      arguments.get(i).requireFit(parameters.get(i));
    }
    return new EntryFunction(
        id, typeArguments, arguments.stream().map(TypedArgument::bcs).toList());
  }

  private MemberId id(Accounts accounts) {
    if ((function == null) == (given.file == null)) {
      throw new CommandException(
          CommandException.USAGE, "Give either --function-id or --json-file.");
    }
    return ArgumentOptions.parse(
        "function",
        function != null ? function : given.functionInFile().orElseThrow(),
        accounts,
        MemberId::parse);
  }

  private static JsonNode abi(Fullnode node, MemberId id) {
    JsonNode module =
        node.get("/accounts/" + id.module().address() + "/module/" + id.module().name());
    List<String> callable = new ArrayList<>();
    for (JsonNode function : module.path("abi").path("exposed_functions")) {
      String name = function.get("name").asText();
      if (function.path("is_entry").asBoolean() || function.path("is_view").asBoolean()) {
        if (name.equals(id.name())) {
          return function;
        }
        callable.add(name);
      }
    }
    throw new CommandException(
        id
            + " is no entry or view function. "
            + (callable.isEmpty()
                ? "The module has none."
                : "The module has " + String.join(", ", callable) + "."));
  }

  private static TypeTag instantiate(MemberId id, String type, List<TypeTag> typeArguments) {
    String filled =
        TYPE_PARAMETER
            .matcher(type)
            .replaceAll(
                parameter ->
                    Matcher.quoteReplacement(
                        typeArguments.get(Integer.parseInt(parameter.group(1))).toString()));
    try {
      return TypeTag.parse(filled);
    } catch (IllegalArgumentException e) {
      throw new CommandException(id + " takes a " + type + ", which no call can pass.");
    }
  }

  private static void checkCount(MemberId id, String noun, int wanted, int given) {
    if (wanted != given) {
      throw new CommandException(
          CommandException.USAGE,
          id + " takes " + wanted + " " + noun + (wanted == 1 ? "" : "s") + ", not " + given + ".");
    }
  }
}
