package dev.treadmill.rpc.protocol;

import java.time.Duration;
import java.util.Optional;

/** What one request may ask for. Each is listed in {@code docs/reference/api.md}. */
public final class Limits {
  public static final int BODY_BYTES = 8 << 20;
  public static final int BUFFERED_BYTES = 48 << 20;
  public static final int BATCH_REPLY_BYTES = 16 << 20;
  public static final int PAGE_BYTES = 2 << 20;
  public static final int CONNECTIONS = 4096;
  public static final int URL_BYTES = 32 << 10;
  public static final int JSON_DEPTH = 300;
  public static final int JSON_TOKENS = 500_000;
  public static final int BATCH_LENGTH = 1000;
  public static final int HOSTED_BATCH_LENGTH = 10;
  public static final int HOSTED_ROWS = 100;
  public static final int DEFAULT_PAGE = 25;
  public static final int HISTORY_PAGE = 100;
  public static final int ACCOUNT_PAGE = 9999;
  public static final int CALLS_PER_CONNECTION = 64;
  public static final int SUBSCRIPTIONS = 1000;
  public static final Duration LONG_POLL = Duration.ofSeconds(1);
  public static final Duration COMMIT_WAIT = Duration.ofSeconds(60);
  public static final Duration IDLE_CONNECTION = Duration.ofMinutes(5);

  private Limits() {}

  /** As on a fullnode, a page that is too large is cut to the largest, and an empty one refused. */
  public static int page(Optional<Long> limit, int byDefault, int largest) {
    long asked = limit.orElse((long) byDefault);
    if (asked == 0) {
      throw ApiException.invalid("Given limit value (0) must not be zero");
    }
    return Long.compareUnsigned(asked, largest) > 0 ? largest : (int) asked;
  }
}
