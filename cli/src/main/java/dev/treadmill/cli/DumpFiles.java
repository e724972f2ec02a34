package dev.treadmill.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.node.BlockProgress;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.storage.Dump;
import dev.treadmill.types.Hex;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Carries dumps between a node and the disk of whoever runs the command, piece by piece. */
record DumpFiles(NodeClient node) {
  private static final int PIECE_BYTES = 1 << 20;

  /** Whatever happens, the name holds what it held before or the whole dump. Returns its size. */
  long save(Path file) {
    Dump.Progress progress = BlockProgress.of("Dumped", node.shell()::note);
    try {
      Path folder =
          Files.createDirectories(
              Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
      Path draft = folder.resolve("." + file.getFileName() + "." + ProcessHandle.current().pid());
      try (FileChannel out =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream content = java.nio.channels.Channels.newOutputStream(out);
        ObjectNode request = Json.object();
        JsonNode piece;
        do {
          piece = node.call("dev_readDump", request);
          content.write(Hex.decode(piece.get("data").asText()));
          request.set("id", piece.get("id"));
          progress.reached(piece.get("blocks_done").asLong(), piece.get("blocks").asLong());
        } while (!piece.get("blocks_done").equals(piece.get("blocks")));
        out.force(true);
        return Files.size(Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw UserFiles.unwritable(file, e);
    }
  }

  /** Returns where the chain then stands. */
  JsonNode load(Path file) {
    ObjectNode upload = Json.object();
    try (InputStream content = Files.newInputStream(file)) {
      byte[] piece;
      do {
        piece = content.readNBytes(PIECE_BYTES);
        upload.set(
            "id", node.call("dev_writeDump", upload.deepCopy().put("data", Hex.encode(piece))));
      } while (piece.length == PIECE_BYTES);
    } catch (IOException e) {
      throw UserFiles.unreadable(file, e);
    }
    Dump.Progress progress = BlockProgress.of("Checked and loaded", node.shell()::note);
    while (true) {
      JsonNode state = node.call("dev_loadDump", upload);
      if (state.has("head")) {
        return state.get("head");
      }
      progress.reached(state.get("blocks_done").asLong() / 2, state.get("blocks").asLong() / 2);
    }
  }
}
