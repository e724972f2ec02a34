package dev.treadmill.cli;

import dev.treadmill.cli.console.Output;
import dev.treadmill.node.Version;
import dev.treadmill.rpc.json.Json;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What scripts run to see that the CLI is there, and which release it is. */
@Command(name = "info", description = "Show what this program is.")
final class InfoCommand implements Runnable {
  @Mixin Output output;

  @Override
  public void run() {
    output.printJson(
        Json.object()
            .put(
                "build_os",
                System.getProperty("os.name").toLowerCase(Locale.ROOT)
                    + "-"
                    + System.getProperty("os.arch"))
            .put("build_pkg_version", Main.APTOS_CLI_VERSION)
            .put("build_tag", "treadmill-" + Version.NUMBER));
  }
}
