package dev.treadmill.rpc.api;

import dev.treadmill.consensus.ChainFeed;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;

/** The open subscriptions of all clients. */
public final class Subscriptions {
  private final ChainFeed chain;
  private final ExecutorService workers;
  private final Map<String, Subscription> open = new ConcurrentHashMap<>();

  Subscriptions(ChainFeed chain, ExecutorService workers) {
    this.chain = chain;
    this.workers = workers;
    chain.onRevert(kept -> open.values().forEach(each -> each.reverted(kept)));
    chain.onCommit(block -> open.values().forEach(Subscription::resume));
  }

  /** Without a first version, it hears of what is committed from now on. */
  public Subscription open(Topic topic, Optional<Long> firstVersion, Subscriber subscriber) {
    if (open.size() >= Limits.SUBSCRIPTIONS) {
      throw new ApiException(
          ErrorCode.UNAVAILABLE,
          "The node has its limit of " + Limits.SUBSCRIPTIONS + " subscriptions. End some first.");
    }
    long first = firstVersion.orElse(chain.latest().version() + 1);
    Subscription subscription =
        new Subscription(
            UUID.randomUUID().toString(),
            chain,
            workers,
            topic,
            first,
            subscriber,
            ended -> open.remove(ended.id()));
    open.put(subscription.id(), subscription);
    subscriber.opened(subscription);
    return subscription;
  }

  /** Returns whether there was such a subscription. */
  public boolean end(String id) {
    Subscription subscription = open.get(id);
    if (subscription != null) {
      subscription.end(Optional.empty());
    }
    return subscription != null;
  }
}
