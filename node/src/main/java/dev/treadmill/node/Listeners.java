package dev.treadmill.node;

import dev.treadmill.rpc.http.Port;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The node's bound ports, and the URLs at which they are reached. */
final class Listeners {
  private final Map<Service, Port> ports = new EnumMap<>(Service.class);
  private final String host;

  Listeners(NodeConfig.Network network, Resources resources) {
    // Fixed numbers go first, so that a port chosen freely never takes one of them.
    List<Map.Entry<Service, Integer>> wanted =
        new ArrayList<>(new EnumMap<>(network.ports()).entrySet());
    wanted.sort(Comparator.comparing(entry -> entry.getValue() == 0));
    for (Map.Entry<Service, Integer> entry : wanted) {
      ports.put(
          entry.getKey(), resources.own(bind(network.host(), entry.getKey(), entry.getValue())));
    }
    host =
        network
            .host()
            .filter(address -> !address.isAnyLocalAddress())
            .map(Listeners::inUrl)
            .orElse("127.0.0.1");
  }

  Optional<Port> port(Service service) {
    return Optional.ofNullable(ports.get(service));
  }

  Map<String, String> endpoints() {
    Map<String, String> endpoints = new LinkedHashMap<>();
    endpoints.put("json_rpc", "http://" + authority(Service.MAIN));
    endpoints.put("rest", "http://" + authority(Service.MAIN) + "/v1");
    endpoints.put("faucet", "http://" + authority(Service.FAUCET));
    endpoints.put("graphql", "http://" + authority(Service.GRAPHQL) + "/v1/graphql");
    endpoints.put("grpc", authority(Service.GRPC));
    return Collections.unmodifiableMap(endpoints);
  }

  /** What has no port of its own is on the main one. */
  private String authority(Service service) {
    return host + ":" + port(service).or(() -> port(Service.MAIN)).orElseThrow().number();
  }

  private static Port bind(Optional<InetAddress> host, Service service, int number) {
    try {
      return Port.bind(host, number);
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      throw new StartupException(
          reason.contains("in use")
              ? "Port %d is in use. Stop what is listening there, or choose another with %s."
                  .formatted(number, service.flag())
              : "Cannot listen on port %d: %s. Check %s and --host."
                  .formatted(number, reason, service.flag()),
          e);
    }
  }

  private static String inUrl(InetAddress address) {
    return address instanceof Inet6Address
        ? "[" + address.getHostAddress() + "]"
        : address.getHostAddress();
  }
}
