package dev.treadmill.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Amount;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.BuildFolder;
import dev.treadmill.genesis.PackageCode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.types.Hex;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code dev_} operations, one subcommand each. */
@Command(
    name = "dev",
    description = "Control the chain: snapshots, time, mining, state and senders.")
final class DevCommand {
  private static final String ACCOUNT = Accounts.HELP;

  @Command(
      name = "get-status",
      aliases = "status",
      description = "Show the mining mode, the clock, who is impersonated, and the snapshots.")
  void status(@Mixin Remote remote) {
    JsonNode status = remote.node.call("dev_getStatus");
    List<String> lines = new ArrayList<>();
    lines.add("Mining        " + status.at("/mining/mode").asText());
    lines.add("Clock         " + (status.path("frozen").asBoolean() ? "frozen" : "running"));
    status.path("impersonated").forEach(each -> lines.add("Impersonated  " + each.asText()));
    for (JsonNode each : status.path("snapshots")) {
      lines.add(
          "Snapshot      "
              + each.path("id").asText()
              + ", at version "
              + each.path("ledger_version").asText());
    }
    remote.output.print(status, lines);
  }

  @Command(description = "Mark the present, and print an id to revert to.")
  void snapshot(@Mixin Remote remote) {
    remote.show("dev_snapshot", Json.object(), JsonNode::asText);
  }

  @Command(description = "Take the chain back to a snapshot.")
  void revert(@Parameters(paramLabel = "ID") String id, @Mixin Remote remote) {
    remote.show("dev_revert", Json.object().put("id", id), DevCommand::position);
  }

  @Command(description = "Take the chain back to genesis.")
  void reset(
      @Option(
              names = "--fork-version",
              paramLabel = "N",
              description = "Move a fork to another version of its network, or to the `latest`.")
          @Nullable String version,
      @Mixin Remote remote) {
    remote.show("dev_reset", Json.object().put("fork_version", version), DevCommand::position);
  }

  @Command(description = "Make blocks now.")
  void mine(
      @Parameters(paramLabel = "BLOCKS", arity = "0..1", defaultValue = "1") String blocks,
      @Mixin Remote remote) {
    remote.show("dev_mine", Json.object().put("blocks", blocks), DevCommand::position);
  }

  @Command(name = "set-mining", description = "Choose when blocks are made.")
  void setMining(
      @Parameters(paramLabel = "MODE", description = "instant, manual, or an interval such as 2s.")
          MiningMode mode,
      @Mixin Remote remote) {
    remote.show(
        "dev_setMining",
        LedgerJson.mining(mode),
        result -> "Blocks are now made " + Banner.describe(mode) + ".");
  }

  @Command(name = "increase-time", description = "Move the chain's clock forward.")
  void increaseTime(
      @Parameters(paramLabel = "TIME", description = "Seconds, or as in 5m, 1h30m, 7d or 1w.")
          Duration time,
      @Mixin Remote remote) {
    if (time.toMillisPart() != 0) {
      throw new CommandException(CommandException.USAGE, "The clock moves by whole seconds.");
    }
    remote.show(
        "dev_increaseTime", Json.object().put("seconds", time.toSeconds()), DevCommand::time);
  }

  @Command(name = "set-time", description = "Set the chain's clock.")
  void setTime(
      @Parameters(
              paramLabel = "TIME",
              arity = "0..1",
              description =
                  "Seconds since 1970, or as in 2030-01-01 or 2030-01-01T12:00:00Z. Default: the present.")
          @Nullable String time,
      @Option(
              names = "--frozen",
              description = "Hold the clock there, until it is set again without this.")
          boolean frozen,
      @Mixin Remote remote) {
    remote.show(
        "dev_setTime",
        Json.object().put("timestamp", time).put("frozen", frozen),
        DevCommand::time);
  }

  @Command(name = "set-balance", description = "Set what an account holds.")
  void setBalance(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Parameters(
              paramLabel = "AMOUNT",
              description = "In the asset's smallest unit, or in APT as in 1.5apt.")
          Amount amount,
      @Option(
              names = "--asset",
              paramLabel = "ASSET",
              defaultValue = "APT",
              description = "A token's symbol, a fungible asset's address, or a coin type.")
          String asset,
      @Mixin Remote remote) {
    if (amount.inApt() && !asset.equalsIgnoreCase("APT")) {
      throw new CommandException(
          CommandException.USAGE,
          "Give the amount in the smallest unit of " + asset + ", without apt.");
    }
    remote.show(
        "dev_setBalance",
        remote.account(account).put("amount", Json.u64(amount.octas())).put("asset", asset),
        DevCommand::edited);
  }

  @Command(name = "set-resource", description = "Write or delete a resource.")
  void setResource(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Parameters(paramLabel = "TYPE") String type,
      @Parameters(paramLabel = "JSON", arity = "0..1", description = "All its fields.")
          @Nullable String data,
      @Option(names = "--delete", description = "Delete it.") boolean delete,
      @Mixin Remote remote) {
    remote.show(
        "dev_setResource",
        remote.account(account).put("type", type).put("delete", delete).set("data", json(data)),
        DevCommand::edited);
  }

  @Command(name = "set-table-item", description = "Write or delete an item of a table.")
  void setTableItem(
      @Parameters(paramLabel = "HANDLE") String handle,
      @Parameters(paramLabel = "KEY_TYPE") String keyType,
      @Parameters(paramLabel = "VALUE_TYPE") String valueType,
      @Parameters(paramLabel = "KEY", description = "As JSON; a string needs no quotes.")
          String key,
      @Parameters(paramLabel = "VALUE", arity = "0..1", description = "Likewise.")
          @Nullable String value,
      @Option(names = "--delete", description = "Delete it.") boolean delete,
      @Mixin Remote remote) {
    ObjectNode request =
        Json.object()
            .put("handle", handle)
            .put("key_type", keyType)
            .put("value_type", valueType)
            .put("delete", delete);
    request.set("key", json(key));
    remote.show("dev_setTableItem", request.set("value", json(value)), DevCommand::edited);
  }

  @Command(
      name = "set-module",
      description = "Store a compiled module, with no check of compatibility.")
  void setModule(
      @Parameters(paramLabel = "FILE", description = "Its .mv file.") Path file,
      @Mixin Remote remote) {
    remote.show(
        "dev_setModule",
        Json.object().put("bytecode", Hex.encode(UserFiles.bytes(file))),
        DevCommand::edited);
  }

  @Command(
      name = "set-package",
      description =
          "Store a built package, with no check of compatibility; see `move publish --force`.")
  void setPackage(
      @Parameters(paramLabel = "FOLDER", description = "The package, or its folder under build.")
          Path folder,
      @Mixin Remote remote) {
    PackageCode code;
    try {
      code = BuildFolder.read(folder);
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()));
    }
    ObjectNode request =
        Json.object()
            .put("address", code.owner().toString())
            .put("metadata", code.metadata().toString());
    remote.show(
        "dev_setPackage",
        request.set("modules", Json.array(code.modules().values(), Json::text)),
        DevCommand::edited);
  }

  @Command(
      name = "upgrade-framework",
      description = "Give a stored chain this release's framework and built-in modules.")
  void upgradeFramework(@Mixin Remote remote) {
    remote.show(
        "dev_upgradeFramework",
        Json.object(),
        upgrade ->
            "The chain has this release's framework as of version "
                + upgrade.get("version").asText()
                + ".");
  }

  @Command(
      description =
          "Accept an account's transactions without its signature. Send them with --unsigned.")
  void impersonate(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Mixin Remote remote) {
    remote.show(
        "dev_impersonate",
        remote.account(account),
        changed -> "Anyone can now act as " + account + ".");
  }

  @Command(name = "stop-impersonating", description = "Check an account's signatures again.")
  void stopImpersonating(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Mixin Remote remote) {
    remote.show(
        "dev_stopImpersonating",
        remote.account(account),
        changed -> account + " must sign for itself.");
  }

  @Command(description = "List the transactions in the mempool.")
  void pending(@Mixin Remote remote) {
    JsonNode pending = remote.node.call("tx_pending");
    List<String> lines = new ArrayList<>();
    pending.forEach(
        each ->
            lines.add(
                each.get("hash").asText()
                    + " "
                    + each.get("sender").asText()
                    + " #"
                    + each.get("sequence_number").asText()));
    remote.output.print(pending, lines.isEmpty() ? List.of("The mempool is empty.") : lines);
  }

  @Command(
      name = "drop-transaction",
      aliases = "drop",
      description = "Remove a transaction from the mempool.")
  void dropTransaction(@Parameters(paramLabel = "HASH") String hash, @Mixin Remote remote) {
    JsonNode dropped = remote.node.call("dev_dropTransaction", Json.object().put("hash", hash));
    if (!dropped.asBoolean()) {
      throw new CommandException(hash + " is not pending.");
    }
    remote.output.print(dropped, List.of("Dropped " + hash + "."));
  }

  @Command(name = "dump-state", aliases = "dump", description = "Write the whole chain to a file.")
  void dumpState(@Parameters(paramLabel = "FILE") Path file, @Mixin Remote remote) {
    long size = new DumpFiles(remote.node).save(file);
    remote.output.print(
        Json.object().put("file", file.toString()).put("bytes", size),
        List.of("Wrote " + size + " bytes to " + file + "."));
  }

  @Command(
      name = "load-state",
      aliases = "load",
      description = "Replace the chain with one from a file.")
  void loadState(@Parameters(paramLabel = "FILE") Path file, @Mixin Remote remote) {
    JsonNode head = new DumpFiles(remote.node).load(file);
    remote.output.print(head, List.of(position(head)));
  }

  private static String position(JsonNode block) {
    return "The chain is at height "
        + block.get("block_height").asText()
        + ", version "
        + block.get("ledger_version").asText()
        + ".";
  }

  private static String time(JsonNode seconds) {
    return "The chain's time is " + Instant.ofEpochSecond(seconds.asLong()) + ".";
  }

  private static String edited(JsonNode transaction) {
    return "Written at version " + transaction.get("version").asText() + ".";
  }

  /** Whatever does not open like an object, an array or a string is taken as a string. */
  private static JsonNode json(@Nullable String text) {
    if (text == null) {
      return NullNode.instance;
    }
    try {
      return text.matches("(?s)\\s*[{\\[\"].*")
          ? Json.parse(text.getBytes(StandardCharsets.UTF_8))
          : Json.text(text);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "This is not valid JSON: " + e.getMessage());
    }
  }

  /** The options that every subcommand has. */
  static final class Remote {
    @Mixin NodeClient node;
    @Mixin Output output;

    ObjectNode account(String text) {
      return Json.object().put("address", node.address(text).toString());
    }

    void show(String method, ObjectNode parameters, Function<JsonNode, String> describe) {
      JsonNode result = node.call(method, parameters);
      output.print(result, List.of(describe.apply(result)));
    }
  }
}
