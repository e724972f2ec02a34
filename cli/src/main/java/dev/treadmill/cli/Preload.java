package dev.treadmill.cli;

import dev.treadmill.rpc.http.HttpServer;
import dev.treadmill.storage.kv.NativeLibrary;
import java.util.Properties;

/** Loads the slowest parts of a node on another core, while the command line is being parsed. */
final class Preload {
  private Preload() {}

  static void begin() {
    Properties settings = System.getProperties();
    // Netty would otherwise look through the network interfaces, and load the flight recorder.
    settings.putIfAbsent("io.netty.machineId", "02:00:00:00:00:01");
    settings.putIfAbsent("io.netty.jfr.enabled", "false");
    settings.putIfAbsent("io.netty.leakDetection.level", "disabled");
    // And picocli would load java.sql and java.time, for types that no option has.
    settings.putIfAbsent("picocli.converters.excludes", "java.[st].*");
    Thread thread = new Thread(Preload::load, "treadmill-preload");
    thread.setDaemon(true);
    thread.start();
  }

  private static void load() {
    try {
      HttpServer.preload();
      NativeLibrary.load();
    } catch (RuntimeException | LinkageError ignored) {
      // The node meets the same fault when it gets there, and reports it.
    }
  }
}
