package dev.treadmill.indexer.keys;

import dev.treadmill.indexer.keys.Mention.Topic;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.crypto.MultiEd25519;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The keys under which a transaction is to be found. They depend on nothing but the transaction.
 */
public final class Extraction {
  private final Set<Mention> mentions = new LinkedHashSet<>();
  private final List<Link> links = new ArrayList<>();
  private final Set<Address> tokens = new HashSet<>();
  private final Map<Address, Address> assetsOfStores = new HashMap<>();

  private Extraction() {}

  public static Extraction of(CommittedTransaction committed) {
    Extraction found = new Extraction();
    if (committed.transaction() instanceof SignedTransaction signed) {
      signed.signers().forEach(found::addSigner);
      signed.raw().payload().multisigAccount().ifPresent(found::mention);

      found.mentions.add(Topic.ASSET_ACTIVITY.any());
    } else if (committed.transaction() instanceof Transaction.BlockMetadata) {
      found.mentions.add(Topic.BLOCK.any());
    }
    for (Write write : committed.output().writes().writes()) {
      found.addWrite(write.key(), write.value().map(StateValue::data));
    }
    committed.output().events().forEach(found::addEvent);
    committed.output().events().forEach(found::addAssetEvent);
    return found;
  }

  /** What a transaction that wrote nothing but this item would give. */
  static Extraction of(StateKey key, Bytes data) {
    Extraction found = new Extraction();
    found.addWrite(key, Optional.of(data));
    return found;
  }

  public Set<Mention> mentions() {
    return mentions;
  }

  /** They may repeat. */
  List<Link> links() {
    return links;
  }

  private void addSigner(Signer signer) {
    mention(signer.address());
    mention(Topic.USER, signer.address());
    AccountAuthenticator consent = signer.authenticator();
    List<KeyMember> members = List.of();
    if (consent instanceof AccountAuthenticator.OfMultiEd25519 multi) {
      members = KeyMember.ofMultiEd25519(multi.publicKey());
      addMembers(members, MultiEd25519.bitmap(multi.signature().unwrap()));
    } else if (consent instanceof AccountAuthenticator.MultiKey multi) {
      members = KeyMember.ofMultiKey(multi.publicKeys(), multi.threshold());
      addMembers(members, multi.bitmap());
    }
    boolean isMultiKey = !members.isEmpty();
    consent.authenticationKey().ifPresent(key -> addKey(key, signer.address(), isMultiKey, true));
  }

  /** A wallet derives a single key's own address itself, and would list it twice if it found it. */
  private void addKey(Address authKey, Address account, boolean isMultiKey, boolean used) {
    if (isMultiKey || !authKey.equals(account)) {
      link(Link.Type.ACCOUNT_OF_AUTH_KEY, authKey, account);
      if (used) {
        link(Link.Type.USER_OF_AUTH_KEY, authKey, account);
      }
    }
  }

  private void addMembers(List<KeyMember> members, Bytes bitmap) {
    List<Integer> signers = MultiEd25519.signers(bitmap);
    for (int i = 0; i < members.size(); i++) {
      KeyMember member = members.get(i);
      mentions.add(new Mention(Topic.MULTI_KEY, member.authKey()));
      links.add(member.link(Link.Type.MEMBER_OF_MULTI_KEY));
      if (signers.contains(i)) {
        links.add(member.link(Link.Type.SIGNER_OF_MULTI_KEY));
      }
    }
  }

  private void addWrite(StateKey key, Optional<Bytes> data) {
    if (key instanceof StateKey.TableItem item) {
      mention(Topic.TABLE, item.handle());
      link(Link.Type.TABLE, Address.ZERO, item.handle());
      links.add(new Link(Link.Type.KEY_OF_TABLE, item.handle(), item.key()));
      List<Link> legacy = LegacyLinks.ofItem(item);
      if (links.addAll(legacy)) {
        mentions.add(Topic.TOKEN.any());
        mentions.add(Topic.LEGACY_TABLES.any());
      }
    } else if (key instanceof StateKey.Typed typed) {
      mention(typed.address());
      mentions.add(Topic.RESOURCE.of(typed.address()));
      if (typed.type().equals(Framework.OBJECT_GROUP)) {
        mentions.add(Topic.OBJECT.any());
        if (data.isEmpty()) {
          mentions.add(Topic.TOKEN.any()); // Nothing tells what a deleted object was.
        }
      }
      data.ifPresent(bytes -> addResource(typed.address(), typed.type(), bytes));
    }
  }

  private void addResource(Address address, StructTag type, Bytes data) {
    if (type.equals(Framework.OBJECT_GROUP)) {
      ResourceGroup object = ResourceGroup.decode(data);
      Framework.CORE.in(object).ifPresent(core -> addObject(address, core.owner(), object));
    } else if (type.equals(Framework.AUTH_KEY.type())) {
      Framework.AUTH_KEY.read(data).ifPresent(key -> addKey(key, address, false, false));
    } else if (type.isFramework("coin", "CoinInfo")
        && type.arguments().size() == 1
        && type.arguments().get(0) instanceof StructTag coin) {
      links.add(new Link(Link.Type.COIN_OF_CREATOR, address, coin.bare()));
    } else {
      links.addAll(LegacyLinks.ofResource(address, type, data));
    }
  }

  private void addObject(Address address, Address owner, ResourceGroup object) {
    mention(owner);
    link(Link.Type.OBJECT_OF_OWNER, owner, address);
    Framework.STORE
        .in(object)
        .ifPresent(
            store -> {
              assetsOfStores.put(address, store.asset());
              link(Link.Type.STORE_OF_ASSET, store.asset(), address);
            });
    if (object.get(Framework.METADATA.type()).isPresent()) {
      link(Link.Type.ASSET, Address.ZERO, address);
    }
    Framework.COLLECTION
        .in(object)
        .ifPresent(
            collection -> link(Link.Type.COLLECTION_OF_CREATOR, collection.creator(), address));
    Framework.TOKEN
        .in(object)
        .ifPresent(
            token -> {
              tokens.add(address);
              mention(Topic.TOKEN, address, owner);
              link(Link.Type.TOKEN, Address.ZERO, address);
              link(Link.Type.TOKEN_OF_COLLECTION, token.collection(), address);
              link(Link.Type.OWNER_OF_TOKEN, address, owner);
            });
  }

  /** An object that changed hands, or is gone, names its earlier owner only in an event. */
  private void addEvent(Event event) {
    Optional<Address> emitter = event.position().map(position -> position.key().account());
    emitter.ifPresent(this::mention);
    mentions.add(Topic.EVENT.of(emitter.orElse(Address.ZERO)));
    link(Link.Type.EMITTER, Address.ZERO, emitter.orElse(Address.ZERO));
    Framework.TRANSFER.in(event).ifPresent(this::addTransfer);
    Framework.STORE_DELETION.in(event).ifPresent(this::addDeletion);
    Framework.BURN.in(event).ifPresent(this::addBurn);
    Framework.MINT.in(event).ifPresent(mint -> mention(Topic.TOKEN, mint.token()));
    Framework.MUTATION.in(event).ifPresent(change -> mention(Topic.TOKEN, change.token()));
    Framework.ROTATION.in(event).ifPresent(this::addRotation);
    LegacyTokens.activity(event).ifPresent(this::addActivity);
    links.addAll(LegacyLinks.ofEvent(event));
    if (LegacyTokens.defines(event.type())) {
      mentions.add(Topic.LEGACY_TABLES.any());
    }
  }

  /** It comes after the other events, since a store that is gone names its asset in one of them. */
  private void addAssetEvent(Event event) {
    Optional<Address> store =
        Framework.DEPOSIT
            .in(event)
            .or(() -> Framework.WITHDRAW.in(event))
            .map(Framework.Movement::store)
            .or(() -> Framework.FROZEN.in(event).map(Framework.Frozen::store));
    store.ifPresent(
        it -> mention(Topic.ASSET_ACTIVITY, assetsOfStores.getOrDefault(it, Address.ZERO)));
  }

  private void addDeletion(Framework.Holding gone) {
    assetsOfStores.putIfAbsent(gone.store(), gone.asset());
    mention(gone.store(), gone.owner());
  }

  private void addBurn(Framework.Burn burn) {
    mention(burn.token(), burn.owner());
    mention(Topic.TOKEN, burn.token(), burn.owner());
  }

  private void addActivity(LegacyTokens.Activity activity) {
    mentions.add(new Mention(Topic.LEGACY_TOKEN, activity.id().kind().hash()));
    activity.from().ifPresent(this::mention);
    activity.to().ifPresent(this::mention);
    mentions.add(Topic.TOKEN.any());
    activity.from().ifPresent(from -> mention(Topic.TOKEN, from));
    activity.to().ifPresent(to -> mention(Topic.TOKEN, to));
  }

  private void addTransfer(Framework.Transfer transfer) {
    mention(transfer.object(), transfer.from(), transfer.to());
    if (tokens.contains(transfer.object())) {
      link(Link.Type.OBJECT_OF_OWNER, transfer.from(), transfer.object());
      link(Link.Type.OWNER_OF_TOKEN, transfer.object(), transfer.from());
    }
    // A token that this transaction goes on to burn is not among those written.
    if (mentions.contains(Topic.TOKEN.any())) {
      mention(Topic.TOKEN, transfer.object(), transfer.from(), transfer.to());
    }
  }

  private void addRotation(Framework.Rotation rotation) {
    List<KeyMember> members = KeyMember.of(rotation);
    addMembers(members, rotation.proven());
    boolean proven = !MultiEd25519.signers(rotation.proven()).isEmpty();
    addKey(rotation.newKey(), rotation.account(), !members.isEmpty(), proven);
  }

  private void mention(Address... accounts) {
    for (Address account : accounts) {
      mentions.add(new Mention(Topic.ACCOUNT, account));
    }
  }

  private void mention(Topic topic, Address... subjects) {
    mentions.add(topic.any());
    for (Address subject : subjects) {
      mentions.add(topic.of(subject));
    }
  }

  private void link(Link.Type type, Address subject, Address item) {
    links.add(Link.of(type, subject, item));
  }
}
