package dev.treadmill.node;

import dev.treadmill.consensus.MiningMode;
import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.rpc.http.AllowedHosts;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How a node runs.
 *
 * @param genesis empty continues whatever chain is stored, and else begins the default one
 * @param debug where Move's {@code debug::print} goes
 */
public record NodeConfig(
    Storage storage,
    Network network,
    Optional<GenesisConfig> genesis,
    MiningMode mining,
    Clock wallClock,
    DebugOutput debug,
    Optional<String> forkApiKey) {
  public NodeConfig(
      Storage storage,
      Network network,
      Optional<GenesisConfig> genesis,
      MiningMode mining,
      Clock wallClock,
      DebugOutput debug) {
    this(storage, network, genesis, mining, wallClock, debug, Optional.empty());
  }

  /**
   * Where the chain is kept.
   *
   * @param folder empty keeps it in memory
   * @param erase whether a chain that is already there is deleted first
   * @param dump the file that a new chain is loaded from, in place of a genesis
   * @param keptVersions how much history to keep, if not all
   */
  public record Storage(
      Optional<Path> folder,
      boolean fsync,
      boolean erase,
      Optional<Path> dump,
      Optional<Long> keptVersions) {
    /** A chain that is kept whole. */
    public Storage(Optional<Path> folder, boolean fsync, boolean erase, Optional<Path> dump) {
      this(folder, fsync, erase, dump, Optional.empty());
    }

    public static final Storage MEMORY =
        new Storage(Optional.empty(), false, false, Optional.empty());
  }

  /**
   * Where the node listens, and what it offers there.
   *
   * @param host empty binds both loopbacks
   * @param ports must have the main one and gRPC's; 0 takes any that is free
   * @param strict whether input is refused that works here and not on a hosted service
   */
  public record Network(
      Optional<InetAddress> host,
      Map<Service, Integer> ports,
      AllowedHosts allowedHosts,
      boolean devApi,
      boolean strict) {
    public static final Network FREE_PORTS =
        new Network(
            Optional.empty(),
            Map.of(Service.MAIN, 0, Service.GRPC, 0),
            new AllowedHosts(Set.of()),
            true,
            false);
  }
}
