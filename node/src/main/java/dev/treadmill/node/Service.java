package dev.treadmill.node;

/** What a port is opened for. The usual numbers are those of {@code aptos node run-localnet}. */
public enum Service {
  MAIN("--port", 8080),
  GRPC("--grpc-port", 50051),
  FAUCET("--faucet-port", 8081),
  GRAPHQL("--indexer-api-port", 8090),
  READINESS("--ready-server-listen-port", 8070);

  private final String flag;
  private final int usualPort;

  Service(String flag, int usualPort) {
    this.flag = flag;
    this.usualPort = usualPort;
  }

  public int usualPort() {
    return usualPort;
  }

  public String flag() {
    return flag;
  }
}
