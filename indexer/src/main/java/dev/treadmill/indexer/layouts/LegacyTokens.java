package dev.treadmill.indexer.layouts;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The resources, table items and events of the first token standard, at 0x3. */
public final class LegacyTokens {
  /** Names a collection. */
  public record CollectionId(Address creator, String name) {
    public static CollectionId read(BcsReader in) {
      return new CollectionId(Address.read(in), in.string());
    }

    public void write(BcsWriter out) {
      out.put(creator::write).string(name);
    }

    /** The {@code collection_id} that the Aptos indexer gives it. */
    public Address hash() {
      return sha256(creator.toLongString() + "::" + name);
    }
  }

  /** Names a kind of token. */
  public record DataId(CollectionId collection, String name) {
    public static DataId read(BcsReader in) {
      return new DataId(CollectionId.read(in), in.string());
    }

    public void write(BcsWriter out) {
      out.put(collection::write).string(name);
    }

    /** The {@code token_data_id} that the Aptos indexer gives it. */
    public Address hash() {
      return sha256(
          String.join("::", collection.creator().toLongString(), collection.name(), name));
    }
  }

  /** Names the units of a kind that have one property version. */
  public record TokenId(DataId kind, long propertyVersion) {
    public static TokenId read(BcsReader in) {
      return new TokenId(DataId.read(in), in.u64());
    }
  }

  /** Names the units that wait for one receiver to claim them. */
  public record OfferId(Address receiver, TokenId token) {
    public static OfferId read(BcsReader in) {
      return new OfferId(Address.read(in), TokenId.read(in));
    }
  }

  /** The handles of a creator's two tables. */
  public record Created(Address collections, Address kinds) {}

  public record Collection(
      String description,
      String name,
      String uri,
      long supply,
      long maximum,
      boolean mutableDescription,
      boolean mutableUri,
      boolean mutableMaximum) {}

  public record Royalty(long numerator, long denominator, Address payee) {}

  /** Which parts of a kind its creator may change. */
  public record Mutable(
      boolean maximum, boolean uri, boolean royalty, boolean description, boolean properties) {}

  public record Kind(
      long maximum,
      long largestPropertyVersion,
      long supply,
      String uri,
      Royalty royalty,
      String description,
      Map<String, String> properties,
      Mutable mutable) {
    /** As it is once its last unit is gone. */
    public Kind burnt() {
      return new Kind(
          maximum, largestPropertyVersion, 0, uri, royalty, description, properties, mutable);
    }
  }

  public record Holding(TokenId id, long amount, Map<String, String> properties) {}

  /** What an event says has happened to a token. */
  public record Activity(TokenId id, long amount, Optional<Address> from, Optional<Address> to) {}

  public static final Layout<Created> COLLECTIONS =
      token("Collections", in -> new Created(Address.read(in), Address.read(in)));

  /** The handle of the table of holdings. */
  public static final Layout<Address> STORE = token("TokenStore", Address::read);

  /** The handle of the table of what an account has offered. */
  public static final Layout<Address> OFFERS =
      Layout.of("0x3::token_transfers::PendingClaims", Address::read);

  public static final Layout<Collection> COLLECTION =
      token(
          "CollectionData",
          in ->
              new Collection(
                  in.string(),
                  in.string(),
                  in.string(),
                  in.u64(),
                  in.u64(),
                  in.bool(),
                  in.bool(),
                  in.bool()));
  public static final Layout<Kind> KIND = token("TokenData", LegacyTokens::kind);
  public static final Layout<Holding> HOLDING =
      token("Token", in -> new Holding(TokenId.read(in), in.u64(), properties(in)));
  public static final List<Layout<CollectionId>> COLLECTION_CREATIONS =
      List.of(
          token("CreateCollection", CollectionId::read),
          token("CreateCollectionEvent", CollectionId::read));

  /** Reads an event's fields, after the account that it concerns. */
  private interface ActivityReader {
    Activity read(Address account, BcsReader in);
  }

  private static final Address HOME = Address.of(3);

  /** By the names of both forms of each event. */
  private static final Map<String, ActivityReader> ACTIVITIES = activities();

  private LegacyTokens() {}

  /** Whether a type is one of the standard's. */
  public static boolean defines(TypeTag type) {
    return type instanceof StructTag struct && struct.module().address().equals(HOME);
  }

  /** A module event begins with its account. The older form has it in its handle instead. */
  public static Optional<Activity> activity(Event event) {
    if (!(event.type() instanceof StructTag type && type.module().address().equals(HOME))) {
      return Optional.empty();
    }
    Optional<Address> handle = event.position().map(position -> position.key().account());
    return Optional.ofNullable(ACTIVITIES.get(type.name()))
        .flatMap(
            reader ->
                new Layout<>(type, in -> reader.read(handle.orElseGet(() -> Address.read(in)), in))
                    .read(event.data()));
  }

  /** A table's key does not say what type it has, so this only tells what it could be. */
  public static <T> Optional<T> asKey(Bytes key, Function<BcsReader, T> reader) {
    try {
      return key.length() > Address.LENGTH
          ? Optional.of(BcsReader.decode(key.unwrap(), reader))
          : Optional.empty();
    } catch (BcsException misfit) {
      return Optional.empty();
    }
  }

  private static Map<String, ActivityReader> activities() {
    Optional<Address> nobody = Optional.empty();
    ActivityReader mint =
        (account, in) ->
            new Activity(new TokenId(DataId.read(in), 0), in.u64(), Optional.of(account), nobody);
    ActivityReader leaving =
        (account, in) -> new Activity(TokenId.read(in), in.u64(), Optional.of(account), nobody);
    ActivityReader arriving =
        (account, in) -> new Activity(TokenId.read(in), in.u64(), nobody, Optional.of(account));
    ActivityReader change =
        (account, in) -> {
          TokenId.read(in); // The id that it had.
          return new Activity(TokenId.read(in), 0, Optional.of(account), nobody);
        };
    ActivityReader offer =
        (account, in) -> {
          Address receiver = Address.read(in);
          return new Activity(
              TokenId.read(in), in.u64(), Optional.of(account), Optional.of(receiver));
        };
    Map<String, ActivityReader> readers = new HashMap<>();
    Map.of(
            mint, List.of("Mint", "MintTokenEvent"),
            leaving, List.of("Burn", "BurnTokenEvent", "TokenWithdraw", "WithdrawEvent"),
            arriving, List.of("TokenDeposit", "DepositEvent"),
            change, List.of("MutatePropertyMap", "MutateTokenPropertyMapEvent"),
            offer,
                List.of(
                    "Offer",
                    "TokenOfferEvent",
                    "Claim",
                    "TokenClaimEvent",
                    "CancelOffer",
                    "TokenCancelOfferEvent"))
        .forEach((reader, names) -> names.forEach(name -> readers.put(name, reader)));
    return readers;
  }

  private static <T> Layout<T> token(String name, Function<BcsReader, T> reader) {
    return Layout.of("0x3::token::" + name, reader);
  }

  private static Kind kind(BcsReader in) {
    long maximum = in.u64();
    long largestPropertyVersion = in.u64();
    long supply = in.u64();
    String uri = in.string();
    Royalty royalty = new Royalty(in.u64(), in.u64(), Address.read(in));
    in.string(); // The name, which the id has too.
    return new Kind(
        maximum,
        largestPropertyVersion,
        supply,
        uri,
        royalty,
        in.string(),
        properties(in),
        new Mutable(in.bool(), in.bool(), in.bool(), in.bool(), in.bool()));
  }

  private static Map<String, String> properties(BcsReader in) {
    Map<String, String> properties = new TreeMap<>();
    for (int left = in.length(); left > 0; left--) {
      properties.put(in.string(), property(in.byteArray(), in.string()));
    }
    return properties;
  }

  /** Nothing checks that a value fits its type. One that does not is shown as bytes. */
  private static String property(byte[] value, String type) {
    try {
      return BcsReader.decode(
          value,
          in ->
              switch (type) {
                case "bool" -> Boolean.toString(in.bool());
                case "u8" -> Integer.toString(in.u8());
                case "u64" -> Long.toUnsignedString(in.u64());
                case "u128" -> in.u128().toString();
                case "address" -> Address.read(in).toLongString();
                case "0x1::string::String" -> in.string();
                default -> Hex.encode(in.fixed(in.remaining()));
              });
    } catch (BcsException misfit) {
      return Hex.encode(value);
    }
  }

  private static Address sha256(String text) {
    return Address.fromBytes(TextHash.of(text));
  }
}
