package dev.treadmill.rpc.api;

import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Locale;
import java.util.Optional;

/**
 * What a subscription wants to hear of.
 *
 * @param type an event's type, with or without its arguments, or its module or address
 * @param address a transaction's sender, or the account of an event's handle
 */
public record Topic(Kind kind, Optional<String> type, Optional<Address> address) {
  public enum Kind {
    BLOCKS,
    TRANSACTIONS,
    EVENTS;

    public static Kind parse(String text) {
      for (Kind kind : values()) {
        if (kind.name().toLowerCase(Locale.ROOT).equals(text)) {
          return kind;
        }
      }
      throw new IllegalArgumentException("Take blocks, transactions or events.");
    }
  }

  public Topic {
    if (kind == Kind.BLOCKS && (type.isPresent() || address.isPresent())) {
      throw ApiException.invalid("Blocks cannot be filtered by 'type' or 'address'.");
    }
    type = type.map(text -> ApiException.parsing("'type'", () -> canonical(text)));
  }

  /** With a type, a transaction matches if it emitted such an event. */
  boolean matches(CommittedTransaction committed) {
    return (address.isEmpty() || isSentBy(committed, address.get()))
        && (type.isEmpty() || committed.output().events().stream().anyMatch(this::hasType));
  }

  boolean matches(CommittedTransaction committed, Event event) {
    return hasType(event)
        && (address.isEmpty()
            || isSentBy(committed, address.get())
            || event.position().map(at -> at.key().account()).equals(address));
  }

  private boolean hasType(Event event) {
    if (type.isEmpty()) {
      return true;
    }
    String name = event.type().toString();
    return name.equals(type.get())
        || name.startsWith(type.get() + "::")
        || name.startsWith(type.get() + "<");
  }

  private static boolean isSentBy(CommittedTransaction committed, Address sender) {
    return committed.transaction() instanceof SignedTransaction signed
        && signed.sender().equals(sender);
  }

  private static String canonical(String text) {
    return switch (text.split("::", 3).length) {
      case 1 -> Address.parse(text).toString();
      case 2 -> ModuleId.parse(text).toString();
      default -> StructTag.parse(text).toString();
    };
  }
}
