package dev.treadmill.indexer.keys;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateKey;

/**
 * Says that an item has belonged to a subject at some time. Whether it still does is for the
 * ledger's state to say, so a link is written once, and only a revert removes it.
 */
public record Link(Type type, Address subject, Bytes item) {
  /** The order is part of the stored format. Those that list all of a kind have the subject 0x0. */
  public enum Type {
    OBJECT_OF_OWNER,
    STORE_OF_ASSET,
    ASSET,
    /** The item is the coin's type. */
    COIN_OF_CREATOR,
    COLLECTION_OF_CREATOR,
    TOKEN,
    TOKEN_OF_COLLECTION,
    OWNER_OF_TOKEN,
    TABLE,
    KEY_OF_TABLE,
    ACCOUNT_OF_AUTH_KEY,
    /** The account has signed with the key, or proved that it holds it. */
    USER_OF_AUTH_KEY,
    /** The item is a {@link KeyMember}. */
    MEMBER_OF_MULTI_KEY,
    SIGNER_OF_MULTI_KEY,
    LEGACY_CREATOR,
    /** The subject is the handle of a token store's table. */
    OWNER_OF_LEGACY_STORE,
    /** From a {@code collection_id} to what it is the hash of. */
    LEGACY_COLLECTION,
    /** From a {@code token_data_id} to what it is the hash of. */
    LEGACY_TOKEN,
    /** From a {@code collection_id} to a {@code token_data_id}. */
    LEGACY_TOKEN_OF_COLLECTION,
    /** From a {@code token_data_id}. The item is a table's handle, followed by a key in it. */
    HOLDING_OF_LEGACY_TOKEN,
    /** From the handle of a table of legacy collections, or of offers. */
    OWNER_OF_LEGACY_TABLE,
    /** From whom a legacy token is offered to. The item is as for a holding. */
    OFFER_OF_RECEIVER,
    /** An account that events go by. */
    EMITTER
  }

  public static Link of(Type type, Address subject, Address item) {
    return new Link(type, subject, Bytes.wrap(item.toArray()));
  }

  public static Link read(BcsReader in) {
    return new Link(in.variant(Type.values(), "link"), Address.read(in), in.bytes());
  }

  void write(BcsWriter out) {
    out.uleb128(type.ordinal()).put(subject::write).bytes(item);
  }

  /** The item of a holding or an offer. */
  public StateKey.TableItem tableItem() {
    return BcsReader.decode(
        item.unwrap(), in -> new StateKey.TableItem(Address.read(in), in.bytes()));
  }

  public Address address() {
    return Address.fromBytes(item.unwrap());
  }
}
