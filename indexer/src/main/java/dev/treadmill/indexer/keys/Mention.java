package dev.treadmill.indexer.keys;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;

/**
 * Says that a transaction concerns an address. Mentions lead to history, and are pruned with it.
 */
public record Mention(Topic topic, Address subject) {
  /** The order is part of the stored format. */
  public enum Topic {
    /** It signed, was written to, or owns an object that was. */
    ACCOUNT,
    /** The handle of a table that was written to. */
    TABLE,
    /** The authentication key of a multi-key that signed or was rotated to. */
    MULTI_KEY,
    /** The {@code token_data_id} of a legacy token that an event names. */
    LEGACY_TOKEN
  }

  public static Mention read(BcsReader in) {
    return new Mention(in.variant(Topic.values(), "topic"), Address.read(in));
  }

  void write(BcsWriter out) {
    subject.write(out.uleb128(topic.ordinal()));
  }
}
