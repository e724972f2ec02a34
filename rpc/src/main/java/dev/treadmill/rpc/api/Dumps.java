package dev.treadmill.rpc.api;

import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.Controls;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.DumpInbox;
import dev.treadmill.storage.DumpWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Lru;
import dev.treadmill.types.ledger.BlockHeader;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Dumps on their way out of the node and into it, in pieces that each fit a request. */
public final class Dumps {
  /** Dumps that can be under way in each direction. One more ends the oldest. */
  public static final int AT_ONCE = 4;

  /** The largest dump that one reply holds. */
  public static final int WHOLE_BYTES = 32 << 20;

  /** The next piece of a dump. */
  public record Piece(String id, Bytes data, long blocksDone, long blocks) {}

  /**
   * Where a load stands.
   *
   * @param blocksDone counts each block twice, as it is checked and as it is loaded
   * @param head the chain's last block, once it is done
   */
  public record Load(long blocksDone, long blocks, Optional<BlockHeader> head) {}

  private final Controls controls;
  private final Map<String, String> genesis;
  private final DumpInbox inbox;
  private final Map<String, DumpWriter> outgoing = Collections.synchronizedMap(new Lru<>(AT_ONCE));
  private final Map<String, Upload> incoming = new LinkedHashMap<>();

  public Dumps(Controls controls, Map<String, String> genesis, DumpInbox inbox) {
    this.controls = controls;
    this.genesis = genesis;
    this.inbox = inbox;
  }

  public Piece read(Optional<String> known) {
    String id = known.orElseGet(() -> UUID.randomUUID().toString());
    DumpWriter writer = known.isPresent() ? outgoing.remove(id) : controls.dump(genesis);
    if (writer == null) {
      throw unknown(id);
    }
    Piece piece = new Piece(id, Bytes.wrap(writer.next()), writer.blocksDone(), writer.blocks());
    if (!writer.isDone()) {
      outgoing.put(id, writer);
    }
    return piece;
  }

  public Bytes readWhole() {
    DumpWriter writer = controls.dump(genesis);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    while (!writer.isDone()) {
      file.writeBytes(writer.next());
      if (file.size() > WHOLE_BYTES) {
        throw ApiException.invalid(
            "One reply holds a dump of "
                + (WHOLE_BYTES >> 20)
                + " MiB, and this chain needs more. Use dev_readDump.");
      }
    }
    return Bytes.wrap(file.toByteArray());
  }

  /** Returns the upload's id. */
  public synchronized String write(Optional<String> known, Bytes piece) {
    String id = known.orElseGet(this::newUpload);
    Upload upload = upload(id);
    if (upload.outcome != null) {
      throw ApiException.invalid("The dump " + id + " is being loaded, and takes no more pieces.");
    }
    inbox.append(upload.file, piece.unwrap());
    return id;
  }

  /** Begins the load if it has not begun, and answers when it is done or after a moment. */
  public CompletableFuture<Load> poll(String id) {
    Upload upload = upload(id);
    return load(upload)
        .thenApply(Optional::of)
        .completeOnTimeout(Optional.empty(), Limits.LONG_POLL.toMillis(), TimeUnit.MILLISECONDS)
        .thenApply(head -> new Load(upload.blocksDone, upload.blocks, head));
  }

  public CompletableFuture<BlockHeader> loadWhole(Bytes file) {
    return load(upload(write(Optional.empty(), file)));
  }

  /** Checking takes as long as loading, so it has a thread of its own. */
  private synchronized CompletableFuture<BlockHeader> load(Upload upload) {
    if (upload.outcome == null) {
      upload.outcome =
          CompletableFuture.supplyAsync(() -> checked(upload), Dumps::onOwnThread)
              .thenCompose(
                  dump ->
                      controls.load(
                          dump, inbox, (done, blocks) -> upload.reached(blocks + done, blocks)))
              .whenComplete((head, failure) -> inbox.discard(upload.file));
    }
    return upload.outcome;
  }

  private Dump checked(Upload upload) {
    Dump dump = ApiException.parsing("dump", () -> Dump.open(upload.file));
    dump.genesis()
        .forEach(
            (setting, value) -> {
              if (!value.equals(genesis.getOrDefault(setting, value))) {
                throw ApiException.invalid(
                    "The dump has another genesis: its "
                        + setting
                        + " is '"
                        + value
                        + "'. Start a node from it with --load-state.");
              }
            });
    return ApiException.parsing("dump", () -> Chain.checked(dump, inbox.folder(), upload::reached));
  }

  private String newUpload() {
    if (incoming.size() == AT_ONCE) {
      String oldest =
          incoming.entrySet().stream()
              .filter(
                  entry -> entry.getValue().outcome == null || entry.getValue().outcome.isDone())
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow(
                  () ->
                      new ApiException(
                          ErrorCode.UNAVAILABLE, AT_ONCE + " dumps are being loaded already."));
      inbox.discard(Objects.requireNonNull(incoming.remove(oldest)).file);
    }
    String id = UUID.randomUUID().toString();
    incoming.put(id, new Upload(inbox.newFile()));
    return id;
  }

  private synchronized Upload upload(String id) {
    return Optional.ofNullable(incoming.get(id)).orElseThrow(() -> unknown(id));
  }

  private static void onOwnThread(Runnable work) {
    Thread thread = new Thread(work, "treadmill-dump");
    thread.setDaemon(true);
    thread.start();
  }

  private static ApiException unknown(String id) {
    return ApiException.invalid(
        "No dump "
            + id
            + " is under way. It has ended, or "
            + AT_ONCE
            + " newer ones have taken its place.");
  }

  private static final class Upload {
    final Path file;
    @Nullable CompletableFuture<BlockHeader> outcome;
    volatile long blocksDone;
    volatile long blocks;

    Upload(Path file) {
      this.file = file;
    }

    void reached(long done, long chainLength) {
      blocksDone = done;
      blocks = 2 * chainLength;
    }
  }
}
