package dev.treadmill.indexer.keys;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;

/**
 * Says that a transaction concerns an address. Mentions lead to history, and are pruned with it.
 */
public record Mention(Topic topic, Address subject) {
  /**
   * The order is part of the stored format. The subject 0x0 stands for any, unless said otherwise.
   */
  public enum Topic {
    /** It signed, was written to, or owns an object that was. Here 0x0 is itself. */
    ACCOUNT,
    /** The handle of a table that was written to. */
    TABLE,
    /** The authentication key of a multi-key that signed or was rotated to. */
    MULTI_KEY,
    /** The {@code token_data_id} of a legacy token that an event names. */
    LEGACY_TOKEN,
    /** One of its resources was written or deleted. Here 0x0 is itself. */
    RESOURCE,
    /** The account of an event's handle. A module event has none, and goes by 0x0. */
    EVENT,
    /** A user's transaction, and each of its signers. */
    USER,
    /** A block's metadata. */
    BLOCK,
    /** An asset that was moved or frozen. Paying a fee counts for 0x0 alone. */
    ASSET_ACTIVITY,
    /** An object was written or deleted. */
    OBJECT,
    /** A token of either standard may have changed, and those who gave or took one. */
    TOKEN,
    /** The tables of legacy tokens may have changed. */
    LEGACY_TABLES;

    public Mention any() {
      return new Mention(this, Address.ZERO);
    }

    public Mention of(Address subject) {
      return new Mention(this, subject);
    }
  }

  /** Whether it is numbered, so that its versions can be counted without being read. */
  boolean isNumbered() {
    return switch (topic) {
      case ACCOUNT, RESOURCE, EVENT -> true;
      case USER -> subject.equals(Address.ZERO);
      default -> false;
    };
  }

  public static Mention read(BcsReader in) {
    return new Mention(in.variant(Topic.values(), "topic"), Address.read(in));
  }

  void write(BcsWriter out) {
    subject.write(out.uleb128(topic.ordinal()));
  }
}
