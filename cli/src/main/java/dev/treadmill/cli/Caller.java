package dev.treadmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.cli.console.Shell;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A start script that has the {@link Resident} run its command. The format suits what bash can read
 * and write by itself.
 *
 * <p>The script sends words that end in a zero byte: its process id, the number of arguments, and
 * those. It is sent lines: {@code out N} or {@code err N} with that many bytes after it, {@code
 * ask} for a word of input, and at last {@code exit CODE} or {@code decline}.
 */
final class Caller {
  private static final int MAX_WORD_BYTES = 1 << 20;

  /** Output waits for up to this long, so that a command that soon declines has printed nothing. */
  private static final Duration HOLD = Duration.ofMillis(100);

  private final Socket socket;
  private final InputStream in;
  private final BlockingQueue<String> typed = new LinkedBlockingQueue<>();
  private final StringBuilder held = new StringBuilder();
  private String heldFor = "out";
  private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
  private volatile boolean isRunning;

  Caller(Socket socket) throws IOException {
    this.socket = socket;
    this.in = new BufferedInputStream(socket.getInputStream());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(10_000);
  }

  String word() throws IOException {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0 || word.size() == MAX_WORD_BYTES) {
        throw new EOFException("The caller's word has no end.");
      }
      word.write(next);
    }
    return word.toString(UTF_8);
  }

  /** Returns the line that ends the conversation. Exits if the caller leaves before that. */
  String runCommand() throws IOException {
    Map<String, String> variables = environmentOf(Long.parseLong(word()));
    List<String> words = new ArrayList<>();
    for (int left = Integer.parseInt(word()); left > 0; left--) {
      words.add(word());
    }
    isRunning = true;
    new Thread(this::listen, "treadmill-input").start();
    new Thread(this::sendNowAndThen, "treadmill-output").start();
    try {
      BufferedReader input = new BufferedReader(new Input());
      return "exit "
          + Main.run(
              words,
              persona ->
                  new Shell(
                      persona, Path.of(""), variables, input, output("out"), output("err"), true));
    } catch (Shell.OwnProcessNeeded e) {
      discard();
      return "decline";
    } catch (RuntimeException | VirtualMachineError e) {
      e.printStackTrace(output("err"));
      send("exit 1");
      throw e;
    } finally {
      isRunning = false;
    }
  }

  /** Sends a line, after all output so far. */
  synchronized void send(String line) throws IOException {
    frame();
    unsent.writeBytes((line + "\n").getBytes(UTF_8));
    flush();
  }

  private static Map<String, String> environmentOf(long process) throws IOException {
    Map<String, String> variables = new HashMap<>();
    byte[] all = Files.readAllBytes(Path.of("/proc", Long.toString(process), "environ"));
    for (String entry : new String(all, UTF_8).split("\0", -1)) {
      int sign = entry.indexOf('=');
      if (sign > 0) {
        variables.put(entry.substring(0, sign), entry.substring(sign + 1));
      }
    }
    return variables;
  }

  private void listen() {
    try {
      socket.setSoTimeout(0);
      while (true) {
        typed.add(word());
      }
    } catch (IOException e) {
      if (isRunning) {
        System.exit(1);
      }
    }
  }

  private void sendNowAndThen() {
    try {
      for (Thread.sleep(HOLD.toMillis()); isRunning; Thread.sleep(HOLD.toMillis())) {
        flush();
      }
    } catch (IOException | InterruptedException e) {
      // The listener sees that the caller has left.
    }
  }

  private synchronized void hold(String stream, char[] text, int offset, int length) {
    if (!stream.equals(heldFor)) {
      frame();
      heldFor = stream;
    }
    held.append(text, offset, length);
  }

  private synchronized void frame() {
    if (!held.isEmpty()) {
      byte[] bytes = held.toString().replace("\0", "").getBytes(UTF_8); // Bash cannot hold a zero.
      unsent.writeBytes((heldFor + " " + bytes.length + "\n").getBytes(UTF_8));
      unsent.writeBytes(bytes);
      held.setLength(0);
    }
  }

  private synchronized void flush() throws IOException {
    frame();
    unsent.writeTo(socket.getOutputStream());
    unsent.reset();
  }

  private synchronized void discard() {
    held.setLength(0);
    unsent.reset();
  }

  private PrintWriter output(String stream) {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) {
            hold(stream, text, offset, length);
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  /** The caller's standard input, a line at a time. An empty word is its end. */
  private final class Input extends Reader {
    private Reader line = Reader.nullReader();

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = line.read(into, offset, length);
      if (count >= 0) {
        return count;
      }
      send("ask");
      try {
        line = new StringReader(typed.take());
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
      return line.read(into, offset, length);
    }

    @Override
    public void close() {}
  }
}
