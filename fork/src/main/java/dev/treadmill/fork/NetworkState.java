package dev.treadmill.fork;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.verifier.Verifier;
import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Lru;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.LocalTables;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateUnavailableException;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.Underlay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;

/**
 * A network's state at one version. Modules come an account at a time, and are verified before they
 * are handed out.
 */
public final class NetworkState implements Underlay {
  private static final int ACCOUNTS_IN_MEMORY = 64;

  private static final Codec<Optional<StateValue>> ITEM =
      new Codec<>(StateValue::write, StateValue::read).optional();
  private static final Codec<Map<StructTag, Bytes>> RESOURCES =
      new Codec<>(
          (resources, out) -> out.bytes(ResourceGroup.encode(resources)),
          in -> Replies.resources(in.bytes()));
  private static final Codec<Map<String, Bytes>> MODULES =
      new Codec<>(
          (modules, out) ->
              out.bytes(
                  BcsWriter.encode(
                      list ->
                          list.list(
                              modules.entrySet(),
                              (module, to) ->
                                  to.string(module.getKey()).bytes(module.getValue())))),
          in -> Replies.modules(in.bytes()));

  private final long version;
  private final NetworkRoutes routes;
  private final AnswerCache cache;
  private final ExecutorService fetchers;
  private final Hash identity;
  private final LocalTables localTables;
  private final Map<Address, Map<String, Bytes>> modules =
      Collections.synchronizedMap(new Lru<>(ACCOUNTS_IN_MEMORY));
  private final Set<ModuleId> verified = ConcurrentHashMap.newKeySet();

  NetworkState(NetworkClient client, long version, AnswerCache cache, ExecutorService fetchers) {
    this.version = version;
    this.routes = new NetworkRoutes(client, version);
    this.cache = cache;
    this.fetchers = fetchers;
    this.identity = Hash.sha3(new BcsWriter().string("fork").u64(version).toArray());
    this.localTables =
        new LocalTables(Bytes.wrap(Arrays.copyOf(identity.toArray(), LocalTables.LENGTH)));
  }

  public long version() {
    return version;
  }

  /** Differs from that of every other version, and so from that of any fork further up. */
  public Hash identity() {
    return identity;
  }

  public LocalTables localTables() {
    return localTables;
  }

  @Override
  public Optional<StateValue> get(StateKey key) {
    if (key instanceof StateKey.Internal
        || (key instanceof StateKey.TableItem item && localTables.has(item.handle()))) {
      return Optional.empty();
    }
    if (key instanceof StateKey.Code code) {
      return Optional.ofNullable(modulesAt(code.module().address()).get(code.module().name()))
          .map(bytes -> StateValue.of(verify(code.module(), bytes)));
    }
    return cache.get(
        version,
        Bytes.wrap(BcsWriter.encode(key::write)),
        ITEM,
        () -> routes.item(key, () -> group((StateKey.Group) key)));
  }

  @Override
  public SortedMap<StateKey, StateValue> list(Address account, boolean wantsModules) {
    SortedMap<StateKey, StateValue> items = new TreeMap<>();
    if (wantsModules) {
      modulesAt(account)
          .forEach(
              (name, code) ->
                  items.put(new StateKey.Code(new ModuleId(account, name)), StateValue.of(code)));
      return items;
    }
    Map<StructTag, Bytes> resources =
        cache.get(
            version, question("resources", account), RESOURCES, () -> routes.resources(account));
    fetchAll(
        resources.keySet().stream().map(type -> type.module().address()).distinct().toList(),
        this::modulesAt);
    Map<StructTag, Map<StructTag, Bytes>> groups = new HashMap<>();
    resources.forEach(
        (type, data) ->
            groupOf(type)
                .ifPresentOrElse(
                    group ->
                        groups.computeIfAbsent(group, first -> new HashMap<>()).put(type, data),
                    () -> items.put(new StateKey.Resource(account, type), StateValue.of(data))));
    groups.forEach(
        (group, members) ->
            items.put(
                new StateKey.Group(account, group), StateValue.of(ResourceGroup.encode(members))));
    return items;
  }

  /** By name, and not yet verified. */
  public Map<String, Bytes> modulesAt(Address account) {
    Map<String, Bytes> known = modules.get(account);
    if (known == null) {
      known =
          cache.get(version, question("modules", account), MODULES, () -> routes.modules(account));
      modules.put(account, known);
    }
    return known;
  }

  /**
   * Fetches the modules of accounts and other items side by side, and returns when all are there.
   */
  public void prefetch(List<Address> accounts, List<StateKey> items) {
    List<Runnable> jobs = new ArrayList<>();
    accounts.forEach(account -> jobs.add(() -> modulesAt(account)));
    items.forEach(key -> jobs.add(() -> get(key)));
    fetchAll(jobs, Runnable::run);
  }

  /**
   * Refuses an account with a module that is not bytecode of a version that the VM knows.
   *
   * @throws UnreadableModuleException for the first
   */
  public void requireReadable(Address account) {
    new TreeMap<>(modulesAt(account))
        .forEach((name, code) -> read(new ModuleId(account, name), code));
  }

  /** A listing has a group's members in its place. */
  private Optional<StateValue> group(StateKey.Group key) {
    return Optional.ofNullable(list(key.address(), false).get(key));
  }

  private Optional<StructTag> groupOf(StructTag type) {
    return Optional.ofNullable(modulesAt(type.module().address()).get(type.module().name()))
        .flatMap(code -> ModuleMetadata.of(read(type.module(), code)).groupOf(type.name()));
  }

  private Bytes verify(ModuleId id, Bytes code) {
    if (!verified.contains(id)) {
      CompiledModule module = read(id, code);
      try {
        Verifier.verify(module);
      } catch (StatusException e) {
        throw new UnreadableModuleException(id, String.valueOf(e.getMessage()));
      }
      // Linking is about to ask for these one by one. It meets any failure again, and reports it.
      module.dependencies().stream()
          .map(ModuleId::address)
          .distinct()
          .filter(account -> !modules.containsKey(account))
          .forEach(account -> fetchers.execute(() -> tryFetching(account)));
      verified.add(id);
    }
    return code;
  }

  private void tryFetching(Address account) {
    try {
      modulesAt(account);
    } catch (StateUnavailableException | StorageException e) {
      // Whoever needs them asks again.
    }
  }

  private static CompiledModule read(ModuleId id, Bytes code) {
    try {
      CompiledModule module = CompiledModule.read(code.unwrap());
      if (!module.id().equals(id)) {
        throw new UnreadableModuleException(id, "It calls itself " + module.id() + ".");
      }
      return module;
    } catch (StatusException e) {
      throw new UnreadableModuleException(id, String.valueOf(e.getMessage()));
    }
  }

  /** The caller takes part, so that a job that fans out in turn cannot wait for its own pool. */
  private <T> void fetchAll(List<T> things, Consumer<T> fetch) {
    List<java.util.concurrent.FutureTask<Boolean>> tasks =
        things.stream()
            .map(thing -> new java.util.concurrent.FutureTask<>(() -> fetch.accept(thing), true))
            .toList();
    tasks.stream().skip(1).forEach(fetchers::execute);
    try {
      for (var task : tasks) {
        task.run();
        task.get();
      }
    } catch (java.util.concurrent.ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StateUnavailableException("The node stopped while it asked the forked network.");
    } finally {
      tasks.forEach(task -> task.cancel(false));
    }
  }

  /** No state key begins with such a byte. */
  private static Bytes question(String listing, Address account) {
    return Bytes.wrap(new BcsWriter().u8(0xff).string(listing).put(account::write).toArray());
  }
}
