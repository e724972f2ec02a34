package dev.treadmill.indexer.layouts;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.StructTag;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The resources and events of 0x1 and 0x4 that the tables are made from. */
public final class Framework {
  public static final StructTag OBJECT_GROUP = StructTag.framework("object", "ObjectGroup");

  public record Core(long guids, Address owner, boolean ungated) {}

  public record Transfer(Address object, Address from, Address to) {}

  public static final Layout<Core> CORE =
      Layout.of("0x1::object::ObjectCore", in -> new Core(in.u64(), Address.read(in), in.bool()));
  public static final Layout<Boolean> UNTRANSFERABLE =
      Layout.of("0x1::object::Untransferable", in -> true);
  public static final Layout<Transfer> TRANSFER =
      Layout.of(
          "0x1::object::Transfer",
          in -> new Transfer(Address.read(in), Address.read(in), Address.read(in)));

  public record Store(Address asset, long balance, boolean frozen) {}

  public record Metadata(
      String name, String symbol, int decimals, String iconUri, String projectUri) {}

  public record Supply(BigInteger current, Optional<BigInteger> maximum) {}

  public record Movement(Address store, long amount) {}

  public record Frozen(Address store, boolean frozen) {}

  public record Holding(Address store, Address owner, Address asset) {}

  public static final Layout<Store> STORE =
      asset("FungibleStore", in -> new Store(Address.read(in), in.u64(), in.bool()));
  public static final Layout<Long> CONCURRENT_BALANCE =
      asset("ConcurrentFungibleBalance", BcsReader::u64);
  public static final Layout<Metadata> METADATA =
      asset(
          "Metadata",
          in -> new Metadata(in.string(), in.string(), in.u8(), in.string(), in.string()));
  public static final Layout<Supply> SUPPLY =
      asset("Supply", in -> new Supply(in.u128(), in.optional(BcsReader::u128)));

  /** An aggregator without a bound has the largest u128 as its maximum. */
  public static final Layout<Supply> CONCURRENT_SUPPLY =
      asset(
          "ConcurrentSupply",
          in -> new Supply(in.u128(), Optional.of(in.u128()).filter(max -> max.bitCount() < 128)));

  public static final Layout<Movement> DEPOSIT =
      asset("Deposit", in -> new Movement(Address.read(in), in.u64()));
  public static final Layout<Movement> WITHDRAW = asset("Withdraw", DEPOSIT.reader());
  public static final Layout<Frozen> FROZEN =
      asset("Frozen", in -> new Frozen(Address.read(in), in.bool()));
  public static final Layout<Holding> STORE_DELETION =
      asset(
          "FungibleStoreDeletion",
          in -> new Holding(Address.read(in), Address.read(in), Address.read(in)));

  /** The type argument is left out: the layout is the same for every coin. */
  public static final Layout<Metadata> COIN_INFO =
      Layout.of(
          "0x1::coin::CoinInfo", in -> new Metadata(in.string(), in.string(), in.u8(), "", ""));

  public static final Layout<String> PAIRED_COIN =
      Layout.of(
          "0x1::coin::PairedCoinType",
          in -> Address.read(in).toShortString() + "::" + in.string() + "::" + in.string());

  /** The refund, which follows four other amounts. */
  public static final Layout<Long> FEE_REFUND =
      Layout.of(
          "0x1::transaction_fee::FeeStatement",
          in -> {
            in.fixed(4 * Long.BYTES);
            return in.u64();
          });

  public record Collection(Address creator, String description, String name, String uri) {}

  public record TokenCount(long current, Optional<Long> maximum, long minted) {}

  public record Mutability(boolean description, boolean uri) {}

  public record Token(
      Address collection, long index, String description, String name, String uri) {}

  public record Mint(Address collection, long index, Address token) {}

  public record Burn(Address collection, long index, Address token, Address owner) {}

  public record Mutation(Address token, String field, String before, String after) {}

  public static final Layout<Collection> COLLECTION =
      collection(
          "Collection",
          in -> new Collection(Address.read(in), in.string(), in.string(), in.string()));
  public static final List<Layout<TokenCount>> TOKEN_COUNTS =
      List.of(
          collection(
              "ConcurrentSupply",
              in -> new TokenCount(in.u64(), Optional.of(in.u64()).filter(n -> n != -1), in.u64())),
          collection(
              "FixedSupply", in -> new TokenCount(in.u64(), Optional.of(in.u64()), in.u64())),
          collection(
              "UnlimitedSupply", in -> new TokenCount(in.u64(), Optional.empty(), in.u64())));
  public static final Layout<Mutability> MUTABILITY =
      Layout.of(
          "0x4::aptos_token::AptosCollection",
          in -> {
            in.optional(Address::read); // The collection's mutator.
            in.optional(Address::read); // The royalty's.
            return new Mutability(in.bool(), in.bool());
          });
  public static final Layout<Token> TOKEN =
      Layout.of(
          "0x4::token::Token",
          in -> new Token(Address.read(in), in.u64(), in.string(), in.string(), in.string()));
  public static final Layout<String> TOKEN_NAME =
      Layout.of(
          "0x4::token::TokenIdentifiers",
          in -> {
            in.u64(); // The token's index.
            return in.string();
          });
  public static final Layout<Map<String, String>> PROPERTIES =
      Layout.of("0x4::property_map::PropertyMap", Framework::properties);
  public static final Layout<Mint> MINT =
      collection("Mint", in -> new Mint(Address.read(in), in.u64(), Address.read(in)));
  public static final Layout<Burn> BURN =
      collection(
          "Burn", in -> new Burn(Address.read(in), in.u64(), Address.read(in), Address.read(in)));
  public static final Layout<Mutation> MUTATION =
      Layout.of(
          "0x4::token::Mutation",
          in -> new Mutation(Address.read(in), in.string(), in.string(), in.string()));

  /**
   * A rotation to a key that is made public.
   *
   * @param proven the bitmap of the keys whose holders consented
   */
  public record Rotation(
      Address account, Bytes proven, int scheme, Bytes publicKey, Address oldKey, Address newKey) {}

  public static final Layout<Address> AUTH_KEY =
      Layout.of("0x1::account::Account", Framework::authKey);
  public static final Layout<Rotation> ROTATION =
      Layout.of(
          "0x1::account::KeyRotationToPublicKey",
          in ->
              new Rotation(
                  Address.read(in), in.bytes(), in.u8(), in.bytes(), authKey(in), authKey(in)));

  private Framework() {}

  private static <T> Layout<T> asset(String name, Function<BcsReader, T> reader) {
    return Layout.of("0x1::fungible_asset::" + name, reader);
  }

  private static <T> Layout<T> collection(String name, Function<BcsReader, T> reader) {
    return Layout.of("0x4::collection::" + name, reader);
  }

  private static Address authKey(BcsReader in) {
    return Address.fromBytes(in.bytes(Address.LENGTH, "an authentication key").unwrap());
  }

  private static Map<String, String> properties(BcsReader in) {
    Map<String, String> properties = new TreeMap<>();
    for (int left = in.length(); left > 0; left--) {
      properties.put(in.string(), property(in.u8(), new BcsReader(in.byteArray())));
    }
    return properties;
  }

  /** The numbers are those by which {@code property_map} tells types apart. */
  private static String property(int type, BcsReader value) {
    return switch (type) {
      case 0 -> Boolean.toString(value.bool());
      case 1 -> Integer.toString(value.u8());
      case 2 -> Integer.toString(value.u16());
      case 3 -> Long.toString(value.u32());
      case 4 -> Long.toUnsignedString(value.u64());
      case 5 -> value.u128().toString();
      case 6 -> value.u256().toString();
      case 7 -> Address.read(value).toLongString();
      case 9 -> value.string();
      default -> Hex.encode(value.fixed(value.remaining()));
    };
  }
}
