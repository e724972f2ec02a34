package dev.treadmill.indexer.view;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.Layout;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.Write;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object as it is, or as it last was.
 *
 * @param version where it was last written or deleted
 */
public record StoredObject(
    IndexView view,
    Address address,
    Framework.Core core,
    ResourceGroup resources,
    long version,
    boolean deleted) {
  public static StateKey.Group key(Address address) {
    return new StateKey.Group(address, Framework.OBJECT_GROUP);
  }

  public static Optional<StoredObject> at(IndexView view, Address address) {
    return view.item(key(address)).flatMap(item -> of(view, address, item));
  }

  /** The object that is stored under a key, if the key is an object's. */
  public static Stream<StoredObject> under(IndexView view, StateKey key) {
    return addressOf(key).flatMap(address -> at(view, address)).stream();
  }

  public static Optional<Address> addressOf(StateKey key) {
    return key instanceof StateKey.Group group && group.type().equals(Framework.OBJECT_GROUP)
        ? Optional.of(group.address())
        : Optional.empty();
  }

  /** An object that has lost the resource counts as deleted. */
  public static Optional<StoredObject> having(IndexView view, Address address, Layout<?> resource) {
    return view.item(key(address), data -> resource.in(ResourceGroup.decode(data)).isPresent())
        .flatMap(item -> of(view, address, item));
  }

  /** The objects that the links lead to. */
  public static Stream<StoredObject> all(IndexView view, Stream<Link> links) {
    return links.flatMap(link -> at(view, link.address()).stream());
  }

  /** The objects that are still their subject's, of links from owners. */
  public static Stream<StoredObject> owned(IndexView view, Stream<Link> links) {
    return links.flatMap(
        link -> at(view, link.address()).filter(it -> it.owner().equals(link.subject())).stream());
  }

  /** The objects that a transaction wrote, by address. */
  public static Map<Address, ResourceGroup> writtenBy(CommittedTransaction transaction) {
    Map<Address, ResourceGroup> objects = new HashMap<>();
    for (Write write : transaction.output().writes().writes()) {
      if (write.key() instanceof StateKey.Group key && key.type().equals(Framework.OBJECT_GROUP)) {
        write.value().ifPresent(it -> objects.put(key.address(), ResourceGroup.decode(it.data())));
      }
    }
    return objects;
  }

  /** The objects that a transaction wrote, as it left them. */
  public static Stream<StoredObject> asWrittenBy(IndexView view, CommittedTransaction transaction) {
    return transaction.output().writes().writes().stream()
        .flatMap(
            write ->
                addressOf(write.key())
                    .flatMap(
                        address ->
                            write
                                .value()
                                .flatMap(
                                    value ->
                                        of(
                                            view,
                                            address,
                                            new IndexView.Item(
                                                value.data(), transaction.version(), false))))
                    .stream());
  }

  public Address owner() {
    return core.owner();
  }

  public <T> Optional<T> get(Layout<T> resource) {
    return resource.in(resources);
  }

  public @Nullable LocalDateTime time() {
    return view.timeOf(version);
  }

  private static Optional<StoredObject> of(IndexView view, Address address, IndexView.Item item) {
    ResourceGroup group = ResourceGroup.decode(item.data());
    return Framework.CORE
        .in(group)
        .map(core -> new StoredObject(view, address, core, group, item.version(), item.deleted()));
  }
}
