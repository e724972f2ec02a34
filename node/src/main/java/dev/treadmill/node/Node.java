package dev.treadmill.node;

import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.ChainReader;
import dev.treadmill.execution.Executor;
import dev.treadmill.fork.Network;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.genesis.ForkGenesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.genesis.GenesisException;
import dev.treadmill.indexer.Indexer;
import dev.treadmill.rpc.Sites;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Dumps;
import dev.treadmill.rpc.api.Fork;
import dev.treadmill.rpc.api.NodeDescription;
import dev.treadmill.rpc.grpc.GrpcServer;
import dev.treadmill.rpc.grpc.LazyGrpcServer;
import dev.treadmill.rpc.http.AllowedHosts;
import dev.treadmill.rpc.http.HttpServer;
import dev.treadmill.rpc.http.Port;
import dev.treadmill.rpc.http.Warnings;
import dev.treadmill.rpc.metrics.Metrics;
import dev.treadmill.rpc.operations.Operations;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.state.StateUnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A running node: a chain, and the servers in front of it. Not a stable API. */
public final class Node implements AutoCloseable {
  private static final long WORKER_STACK_BYTES = 8L << 20;

  private final Resources resources;
  private final Chain chain;
  private final DerivedAccounts accounts;
  private final Api api;
  private final Operations operations;

  private Node(
      NodeConfig config,
      Executor executor,
      Resources resources,
      Consumer<CommittedBlock> onCommit,
      Consumer<String> notices) {
    this.resources = resources;
    Listeners listeners = new Listeners(config.network(), resources);

    StoredChain stored = StoredChain.open(config, executor, resources, notices);
    accounts = GenesisConfig.derivedAccountsOf(stored.genesis());
    config.storage().keptVersions().ifPresent(stored.ledger()::keepOnly);
    stored.ledger().keepUntilReleased();
    ExecutorService workers = startWorkers(resources, stored.network().isPresent());
    chain =
        resources.own(Chain.start(stored.ledger(), executor, config.wallClock(), config.mining()));
    chain.onCommit(onCommit);
    Indexer indexer =
        resources.own(Indexer.start(chain, () -> stored.openDerived(Indexer.DATABASE, notices)));
    api =
        new Api(
            chain,
            chain,
            chain.controls(),
            new Dumps(chain.controls(), stored.genesis(), stored.inbox()),
            stored
                .network()
                .map(
                    network ->
                        fork(
                            network,
                            config.genesis().or(() -> GenesisConfig.of(stored.genesis())))),
            new NodeDescription(
                Version.NUMBER,
                listeners.endpoints(),
                once(accounts::keys),
                stored.genesis(),
                config.network().devApi()),
            workers);
    operations = new Operations(api);
    Sites sites =
        new Sites(
            api,
            operations,
            indexer,
            new Metrics(chain, chain, indexer),
            new Warnings(config.network().strict()));
    serve(sites, listeners, config.network().allowedHosts(), workers);
  }

  /**
   * Returns once every port answers and funding works.
   *
   * @param onCommit told of each block, on the validator's thread
   * @throws StartupException with the cause and the remedy
   */
  public static Node start(NodeConfig config, Consumer<CommittedBlock> onCommit) {
    return start(config, onCommit, notice -> LoggerFactory.getLogger(Node.class).info(notice));
  }

  /**
   * As above, telling {@code notices} of progress, and of what is amiss but does not stop the node.
   */
  public static Node start(
      NodeConfig config, Consumer<CommittedBlock> onCommit, Consumer<String> notices) {
    return start(config, new Executor(config.debug()), onCommit, notices);
  }

  private static Node start(
      NodeConfig config,
      Executor executor,
      Consumer<CommittedBlock> onCommit,
      Consumer<String> notices) {
    Resources resources = new Resources();
    try {
      return new Node(config, executor, resources, onCommit, notices);
    } catch (StorageException | GenesisException | StateUnavailableException e) {
      resources.close();
      throw new StartupException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      resources.close();
      throw e;
    }
  }

  /**
   * Spends a moment of a spare core now, for quicker first transactions. The modules that it loads
   * serve this chain too, if it has the same.
   *
   * @return how many transfers it made, on a chain of its own
   */
  public CompletableFuture<Long> warmUp() {
    return CompletableFuture.supplyAsync(
        () -> {
          try (Node scratch = start(WarmUp.SCRATCH, chain.executor(), block -> {}, notice -> {})) {
            return WarmUp.run(scratch);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        work -> {
          Thread thread = new Thread(work, "treadmill-warm-up");
          thread.setDaemon(true);
          thread.start();
        });
  }

  public ChainReader chain() {
    return chain;
  }

  public Api api() {
    return api;
  }

  public Operations operations() {
    return operations;
  }

  public DerivedAccounts accounts() {
    return accounts;
  }

  /** Stops serving, finishes the block under way, and frees the ports and the data folder. */
  @Override
  public void close() {
    resources.close();
  }

  private Fork fork(Network network, Optional<GenesisConfig> settings) {
    return new Fork(
        chain,
        chain.controls(),
        network.client(),
        version ->
            ForkGenesis.of(
                settings.orElseThrow(
                    () ->
                        new GenesisException(
                            "The fork began from a genesis file. Restart the node with that file to move it.")),
                network.at(network.client().network().at(version).version().orElseThrow()),
                chain.executor()));
  }

  private void serve(
      Sites sites, Listeners listeners, AllowedHosts hosts, ExecutorService workers) {

    HttpServer http = resources.own(new HttpServer(workers, hosts));
    http.serve(listeners.port(Service.MAIN).orElseThrow(), sites.main());
    listeners.port(Service.FAUCET).ifPresent(port -> http.serve(port, sites.faucet()));
    listeners.port(Service.GRAPHQL).ifPresent(port -> http.serve(port, sites.graphql()));
    listeners.port(Service.READINESS).ifPresent(port -> http.serve(port, sites.readiness()));
    Port grpc = listeners.port(Service.GRPC).orElseThrow();
    resources.own(new LazyGrpcServer(grpc, () -> new GrpcServer(grpc, api, operations)));
  }

  private static ExecutorService startWorkers(Resources resources, boolean isFork) {
    // On a fork a worker may wait for the network, and others must not wait for it.
    int threads = Math.max(isFork ? 64 : 4, Runtime.getRuntime().availableProcessors());
    ExecutorService workers =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            TimeUnit.SECONDS,
            // Connections bound what is queued. Refusing here could lose the answer to work done.
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(null, work, "treadmill-worker", WORKER_STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
    resources.<AutoCloseable>own(
        () -> {
          workers.shutdownNow();
          workers.awaitTermination(2, TimeUnit.SECONDS);
        });
    return workers;
  }

  private static <T> Supplier<T> once(Supplier<T> compute) {
    AtomicReference<@Nullable T> known = new AtomicReference<>();
    return () ->
        Objects.requireNonNull(known.updateAndGet(value -> value == null ? compute.get() : value));
  }
}
