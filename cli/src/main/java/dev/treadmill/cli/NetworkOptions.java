package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.Service;
import dev.treadmill.rpc.http.AllowedHosts;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code start} that say where to listen. */
final class NetworkOptions {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "Serve all of HTTP here, and open no other port but gRPC's; 0 takes a free one. Default: the localnet's 8080, 8081, 8090 and 8070.")
  @Nullable Integer port;

  @Option(
      names = {"--grpc-port", "--txn-stream-port"},
      paramLabel = "PORT",
      description = "Default: 50051, or with --port a free one.")
  @Nullable Integer grpcPort;

  @Option(
      names = "--faucet-port",
      paramLabel = "PORT",
      description = "A port for the faucet alone.")
  @Nullable Integer faucetPort;

  @Option(
      names = "--indexer-api-port",
      paramLabel = "PORT",
      description = "A port for the indexer's GraphQL API alone.")
  @Nullable Integer graphqlPort;

  @Option(
      names = "--ready-server-listen-port",
      paramLabel = "PORT",
      description = "A port for the readiness reply.")
  @Nullable Integer readinessPort;

  @Option(names = "--no-faucet", description = "Leave the faucet's own port closed.")
  boolean noFaucet;

  @Option(
      names = {"--host", "--bind-to"},
      paramLabel = "ADDRESS",
      description = "Listen here, as in 0.0.0.0. Default: both loopbacks.")
  @Nullable InetAddress host;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Answer to this name in the Host header too, while bound to loopback.")
  List<String> allowedHosts = new ArrayList<>();

  @Option(
      names = "--no-dev-api",
      description = "Turn off the dev_ operations: snapshots, time, edits and impersonation.")
  boolean noDevApi;

  @Option(
      names = "--strict",
      description = "Refuse what a fullnode or the hosted indexer would. Default: warn of it.")
  boolean strict;

  /** Whether other machines may be able to reach the node. */
  boolean isExposed() {
    return host != null && !host.isLoopbackAddress();
  }

  NodeConfig.Network toConfig() {
    Map<Service, Integer> ports = new EnumMap<>(Service.class);
    if (port == null) {
      Stream.of(Service.values()).forEach(service -> ports.put(service, service.usualPort()));
    } else {
      ports.put(Service.GRPC, 0);
    }
    choose(ports, Service.MAIN, port);
    choose(ports, Service.GRPC, grpcPort);
    choose(ports, Service.FAUCET, faucetPort);
    choose(ports, Service.GRAPHQL, graphqlPort);
    choose(ports, Service.READINESS, readinessPort);
    if (noFaucet) {
      ports.remove(Service.FAUCET);
    }
    Set<String> names = isExposed() ? Set.of(AllowedHosts.ANY) : Set.copyOf(allowedHosts);
    return new NodeConfig.Network(
        Optional.ofNullable(host), ports, new AllowedHosts(names), !noDevApi, strict);
  }

  private static void choose(
      Map<Service, Integer> ports, Service service, @Nullable Integer number) {
    if (number == null) {
      return;
    }
    if (number < 0 || number > 65_535) {
      throw new CommandException(
          CommandException.USAGE, service.flag() + " must be from 0 to 65535, not " + number + ".");
    }
    ports.put(service, number);
  }
}
