package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.Account;
import dev.treadmill.Client;
import dev.treadmill.Treadmill;
import dev.treadmill.junit.TreadmillExtension;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Each test begins with the savings freshly locked, whatever the one before it did. */
@ExtendWith(TreadmillExtension.class)
class SavingsTest {
  private static final Duration YEAR = Duration.ofDays(365);

  private static Account alice;

  @BeforeAll
  static void lockForAYear(Client client) {
    alice = client.newAccount();
    client.publish(alice, Path.of("."), "timelock");
    client.call(alice, alice + "::savings::lock", 500, YEAR.toSeconds());
  }

  @Test
  void savingsStayLockedUntilTheLastDay(Treadmill node, Client client) {
    node.increaseTime(YEAR.minusDays(1));

    assertThat(client.tryCall(alice, alice + "::savings::unlock").status())
        .contains("ESTILL_LOCKED");
    assertThat(client.view(alice + "::savings::locked", alice)).containsExactly("500");
  }

  @Test
  void savingsComeBackAfterAYear(Treadmill node, Client client) {
    node.increaseTime(YEAR);

    client.call(alice, alice + "::savings::unlock");

    assertThat(client.view(alice + "::savings::locked", alice)).containsExactly("0");
  }
}
