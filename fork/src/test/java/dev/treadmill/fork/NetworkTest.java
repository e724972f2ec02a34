package dev.treadmill.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateUnavailableException;
import dev.treadmill.types.state.StateValue;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
  private static final StateKey MODULE = new StateKey.Code(new ModuleId(Address.of(0xab), "m"));

  @ParameterizedTest
  @CsvSource({
    "mainnet, https://fullnode.mainnet.aptoslabs.com",
    "testnet, https://fullnode.testnet.aptoslabs.com",
    "movement, https://full.mainnet.movementinfra.xyz",
    "movement-testnet, https://full.testnet.movementinfra.xyz",
    "http://127.0.0.1:8080/v1/, http://127.0.0.1:8080"
  })
  void aNameResolvesToItsFullnode(String name, String url) {
    assertThat(ForkSpec.of(name).url()).isEqualTo(url);
  }

  @Test
  void aKeyInAUrlIsRefusedOrNotShown() {
    assertThatThrownBy(() -> ForkSpec.of("https://me:s3cret@localhost"))
        .hasMessageNotContaining("s3cret");
    assertThat(ForkSpec.of("https://localhost/s3cret/v1").label())
        .isEqualTo("https://localhost/...");
  }

  @Test
  void aNetworkThatNeverAnswersIsNamed() throws IOException {
    assertThat(failureOf(exchange -> {})).contains("did not answer in time, after 5 tries");
  }

  @Test
  void anEndlessReplyIsCutOff() throws IOException {
    assertThat(
            failureOf(
                exchange -> {
                  exchange.sendResponseHeaders(200, 0);
                  try (OutputStream body = exchange.getResponseBody()) {
                    for (int mebibytes = 0; mebibytes < 100; mebibytes++) {
                      body.write(new byte[1 << 20]);
                    }
                  }
                },
                Duration.ofSeconds(20)))
        .contains("over 64 MiB");
  }

  @Test
  void aModuleThatCannotBeReadIsNamedAndNotTakenForAbsent() throws IOException {
    byte[] listing =
        new BcsWriter().uleb128(1).string("0xab::m").bytes(Bytes.utf8("no bytecode")).toArray();

    assertThat(
            failureOf(
                exchange -> {
                  exchange.getResponseHeaders().add("Content-Type", NetworkClient.BCS);
                  exchange.sendResponseHeaders(200, listing.length);
                  exchange.getResponseBody().write(listing);
                  exchange.close();
                },
                Duration.ofSeconds(20)))
        .contains("ab::m cannot run here");
  }

  @Test
  void aStateValueHasItsDepositsInEachOfItsForms() {
    Bytes data = Bytes.fromHex("07");
    String numbers = "0500000000000000" + "0600000000000000";

    assertThat(Replies.stateValue(Bytes.fromHex("000107"))).isEqualTo(StateValue.of(data));
    assertThat(Replies.stateValue(Bytes.fromHex("01010700" + numbers)))
        .isEqualTo(new StateValue(data, 5, 0));
    assertThat(Replies.stateValue(Bytes.fromHex("01010701" + numbers + "00".repeat(8))))
        .isEqualTo(new StateValue(data, 5, 6));
  }

  private static String failureOf(HttpHandler fullnode) throws IOException {
    return failureOf(fullnode, Duration.ofMillis(30));
  }

  private static String failureOf(HttpHandler fullnode, Duration patience) throws IOException {
    HttpServer server =
        HttpServer.create(new java.net.InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", fullnode);
    server.start();
    ForkSpec spec = ForkSpec.of("http://127.0.0.1:" + server.getAddress().getPort());
    NetworkClient client =
        new NetworkClient(
            spec,
            Optional.empty(),
            new NetworkClient.Patience(patience, Duration.ZERO),
            notice -> {});
    try (Database cache = Database.inMemory();
        Network network = new Network(client, new AnswerCache(cache))) {
      return org.assertj.core.api.Assertions.catchThrowableOfType(
              StateUnavailableException.class, () -> network.at(1).get(MODULE))
          .getMessage();
    } finally {
      server.stop(0);
    }
  }
}
