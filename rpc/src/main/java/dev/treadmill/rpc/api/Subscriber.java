package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.Optional;

/** The receiving end of a subscription, whatever carries it. */
public interface Subscriber {
  /**
   * Whether it can take another update without buffering. Once it can again, call {@code resume}.
   */
  boolean isReady();

  /** Delivers the subscription's id, before any update. */
  void opened(Subscription subscription);

  /** {@code kind} is {@code block}, {@code transaction}, {@code event} or {@code revert}. */
  void send(String kind, JsonNode update);

  /** Delivers a transaction, which a transport may want in the chain's own types too. */
  default void sendTransaction(CommittedTransaction committed, JsonNode json) {
    send("transaction", json);
  }

  /** Nothing follows. There is a cause unless the client asked for the end. */
  void ended(Optional<ApiException> cause);
}
