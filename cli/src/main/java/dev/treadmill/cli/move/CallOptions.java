package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a published function and its arguments. */
final class CallOptions {
  /** How an ABI writes a type parameter. */
  private static final Pattern TYPE_PARAMETER = Pattern.compile("(?<![\\w:])T([0-9]+)\\b");

  @Option(
      names = "--function-id",
      required = true,
      paramLabel = "ID",
      description =
          "ADDRESS::module::function. The address `default` is the sender, or genesis account 0.")
  String function;

  @Mixin ArgumentOptions given;

  /** A call, with its arguments also in the node's JSON. */
  record Checked(EntryFunction call, List<JsonNode> json) {}

  /** Reads the call and holds it against the function's ABI, so that a slip costs no gas. */
  Checked check(NodeClient node, Supplier<Address> defaultAccount) {
    MemberId id = ArgumentOptions.parse("function", function, defaultAccount, MemberId::parse);
    List<TypeTag> typeArguments = given.typeArguments(defaultAccount);
    List<TypedArgument> arguments = given.arguments(defaultAccount);
    JsonNode abi = abi(node, id);
    checkCount(id, "type argument", abi.get("generic_type_params").size(), typeArguments.size());
    List<TypeTag> parameters = new ArrayList<>();
    for (JsonNode parameter : abi.get("params")) {
      if (!parameter.asText().matches("&?signer")) {
        parameters.add(instantiate(id, parameter.asText(), typeArguments));
      }
    }
    checkCount(id, "argument", parameters.size(), arguments.size());
    List<JsonNode> json =
        IntStream.range(0, arguments.size())
            .mapToObj(i -> arguments.get(i).as(parameters.get(i)))
            .toList();
    return new Checked(
        new EntryFunction(id, typeArguments, arguments.stream().map(TypedArgument::bcs).toList()),
        json);
  }

  private static JsonNode abi(NodeClient node, MemberId id) {
    JsonNode module =
        node.call(
            "ledger_getModule",
            Json.object()
                .put("address", id.module().address().toString())
                .put("name", id.module().name()));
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
