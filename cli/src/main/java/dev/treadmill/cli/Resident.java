package dev.treadmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Semaphore;

/**
 * A JVM that stays for a while after a command and runs the next ones from the same folder, since
 * most of a short command's time goes into starting a JVM and loading classes.
 *
 * <p>The start script keeps what this prints in a file that only its user can read: a port on
 * loopback, a password, and the answer to it. It runs one command at a time, so that it can stop
 * one by exiting. It also exits when it has been idle for long enough, or that file names another.
 */
public final class Resident {
  private static final int POLL_MILLIS = 500;

  private final String password = secret();
  private final String answer = secret();
  private final Semaphore turn = new Semaphore(1);
  private volatile long idleSince = System.nanoTime();
  private volatile boolean hasServed;

  private Resident() {}

  /** Takes the start script's file, and the seconds to stay. */
  public static void main(String[] arguments) throws IOException {
    try (ServerSocket door = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      new Resident()
          .stay(door, Path.of(arguments[0]), Duration.ofSeconds(Long.parseLong(arguments[1])));
    } finally {
      System.exit(0);
    }
  }

  private void stay(ServerSocket door, Path file, Duration patience) throws IOException {
    System.out.println(
        ProcessHandle.current().pid() + " " + door.getLocalPort() + " " + password + " " + answer);
    System.out.close();
    door.setSoTimeout(POLL_MILLIS);
    while (isWanted(file, patience) || !turn.tryAcquire()) {
      try {
        Socket caller = door.accept();
        new Thread(() -> serve(caller), "treadmill-caller").start();
      } catch (SocketTimeoutException e) {
        // Time to look again at whether to stay.
      }
    }
  }

  private boolean isWanted(Path file, Duration patience) {
    if (System.nanoTime() - idleSince > patience.toNanos()) {
      return false;
    }
    try {
      return !hasServed || Files.readString(file).contains(password);
    } catch (IOException e) {
      return false;
    }
  }

  /** A caller who is hung up on before the answer runs the command without us. */
  private void serve(Socket socket) {
    try (socket) {
      Caller caller = new Caller(socket);
      if (MessageDigest.isEqual(caller.word().getBytes(UTF_8), password.getBytes(UTF_8))
          && turn.tryAcquire()) {
        takeTurn(caller);
      }
    } catch (IOException e) {
      // Nothing is running for this caller.
    }
  }

  private void takeTurn(Caller caller) throws IOException {
    String ending = null;
    try {
      caller.send(answer);
      ending = caller.runCommand();
    } finally {
      if (ending == null) {
        System.exit(1); // What a broken command has left behind is not for the next one.
      }
    }
    idleSince = System.nanoTime();
    hasServed = true;
    turn.release();
    caller.send(ending);
  }

  private static String secret() {
    return UUID.randomUUID().toString();
  }
}
