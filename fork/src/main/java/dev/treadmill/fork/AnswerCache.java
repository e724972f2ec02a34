package dev.treadmill.fork;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What a network has answered, by version and question. Its past does not change, so nothing here
 * ever grows stale. A failure is never kept.
 */
public final class AnswerCache {
  /** The name of its database in a data folder. */
  public static final String DATABASE = "fork";

  private static final Codec<Bytes> BYTES =
      new Codec<>((bytes, out) -> out.bytes(bytes), BcsReader::bytes);
  private static final Column<Numbered<Bytes>, Bytes> ANSWERS =
      new Column<>(0, BYTES.numbered(), BYTES);

  private final Map<Numbered<Bytes>, CompletableFuture<Bytes>> underWay = new ConcurrentHashMap<>();
  private volatile Database database;

  public AnswerCache(Database database) {
    this.database = database;
  }

  /** Goes on in another database, with all that is known so far. The caller still owns both. */
  public void moveTo(Database other) {
    other.write(database.copy());
    database = other;
  }

  /** Of threads that have the same question at once, one asks. */
  <T> T get(long version, Bytes question, Codec<T> form, Supplier<T> ask) {
    Numbered<Bytes> key = new Numbered<>(question, version);
    Bytes answer =
        database.get(ANSWERS, key).orElseGet(() -> fetch(key, () -> encode(form, ask.get())));
    return BcsReader.decode(answer.unwrap(), form.reader());
  }

  private Bytes fetch(Numbered<Bytes> key, Supplier<Bytes> ask) {
    CompletableFuture<Bytes> own = new CompletableFuture<>();
    CompletableFuture<Bytes> earlier = underWay.putIfAbsent(key, own);
    if (earlier != null) {
      return join(earlier);
    }
    try {
      Bytes answer = database.get(ANSWERS, key).orElseGet(ask);
      Batch batch = new Batch();
      batch.put(ANSWERS, key, answer);
      database.write(batch);
      own.complete(answer);
      return answer;
    } catch (RuntimeException | Error e) {
      own.completeExceptionally(e);
      throw e;
    } finally {
      underWay.remove(key);
    }
  }

  private static <T> T join(CompletableFuture<T> answer) {
    try {
      return answer.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  private static <T> Bytes encode(Codec<T> form, T value) {
    return Bytes.wrap(BcsWriter.encode(out -> form.writer().accept(value, out)));
  }
}
