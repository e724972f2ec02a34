package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The options of a command that sends a transaction, and reporting it in terms of tokens. */
final class Signing {
  @Mixin Sender sender;

  private @Nullable Catalog catalog;

  /** The data of a transaction's events of one type of {@code 0xd}, in order. */
  static List<JsonNode> events(JsonNode transaction, String type) {
    List<JsonNode> found = new ArrayList<>();
    for (JsonNode event : transaction.path("events")) {
      if (event.get("type").asText().equals("0xd::" + type)) {
        found.add(event.get("data"));
      }
    }
    return found;
  }

  /** The data of the last such event, which there must be. */
  static JsonNode event(JsonNode transaction, String type) {
    List<JsonNode> all = events(transaction, type);
    return all.get(all.size() - 1);
  }

  Catalog catalog() {
    if (catalog == null) {
      catalog = new Catalog(sender.node);
    }
    return catalog;
  }

  Output output() {
    return sender.output;
  }

  Address address() {
    return sender.address();
  }

  Address account(String text) {
    return sender.accounts().account(text);
  }

  Address accountOrOwn(@Nullable String text) {
    return text == null ? address() : account(text);
  }

  /** The oldest market that has the sender in this field. Failing that, the oldest will say no. */
  Market own(List<Market> markets, String field) {
    return markets.stream()
        .filter(market -> market.address(field).equals(address()))
        .findFirst()
        .orElse(markets.get(0));
  }

  /**
   * The best bid whose trade succeeds in a simulation, since no quote shows a guard's refusal or a
   * frozen store. If none does, it is the best of all, whose failure is the one to report.
   */
  <B extends Bid> B firstAccepted(Iterator<B> bestFirst, Function<B, EntryFunction> call) {
    B best = bestFirst.next();
    if (!bestFirst.hasNext() || !canPay(best)) {
      return best;
    }
    Optional<String> refusal = refusal(call.apply(best));
    while (refusal.isPresent() && bestFirst.hasNext()) {
      B next = bestFirst.next();
      if (refusal(call.apply(next)).isEmpty()) {
        sender.node.shell().note("note: passed over " + best.venue() + ". " + refusal.get());
        return next;
      }
    }
    return best;
  }

  /** Why the call would fail, if it would. */
  Optional<String> refusal(EntryFunction call) {
    JsonNode trial = sender.simulate(Payload.of(call));
    return trial.path("success").asBoolean()
        ? Optional.empty()
        : Optional.of(trial.path("vm_status").asText());
  }

  /** Simulates a call that must succeed. */
  JsonNode trial(EntryFunction call) {
    JsonNode trial = sender.simulate(Payload.of(call));
    if (!trial.path("success").asBoolean()) {
      throw new CommandException(trial.path("vm_status").asText());
    }
    return trial;
  }

  /** Prints the summary of a success, or else the whole transaction. Returns the exit code. */
  int send(EntryFunction call, Function<JsonNode, List<String>> summary) {
    JsonNode transaction = sender.send(call);
    if (!transaction.path("success").asBoolean() || sender.isDryRun()) {
      return sender.output.print(transaction);
    }
    List<String> lines = new ArrayList<>(summary.apply(transaction));
    lines.add("Transaction " + transaction.get("hash").asText());
    sender.output.print(transaction, lines);
    return 0;
  }

  /** A quote needs no sender, and a chain may have none to default to. */
  private boolean canPay(Bid bid) {
    try {
      return catalog().balance(address(), bid.from().address()).compareTo(bid.in()) >= 0;
    } catch (CommandException noSender) {
      return false;
    }
  }
}
