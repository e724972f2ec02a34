package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.cli.Main;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.testing.Workplace;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Git runs in the surroundings of the user's command, and leaves the user's repository alone. */
class FetchingTest {
  @TempDir Path folder;
  private Workplace user;

  @BeforeEach
  void dependOnARepository() throws Exception {
    user = new Workplace(folder, "");
    user.write("lib/Move.toml", "[package]\nname = 'Lib'\n");
    user.write("lib/sources/lib.move", "module 0xb::lib {}");
    user.write("sources/app.move", "module 0xa::app {}");
    user.write(
        "Move.toml",
        "[package]\nname = 'App'\n[dependencies]\nLib = { git = '%s', rev = 'main' }\n"
            .formatted(folder.resolve("lib")));
    sh(
        "cd lib && git init -qb main && git add . && git -c user.name=t -c user.email=t@localhost commit -qm lib");
  }

  @Test
  void aResidentProcessLeavesFetchingToTheCallersOwn() {
    PrintWriter unread = new PrintWriter(Writer.nullWriter());
    Shell resident =
        new Shell(
            Persona.APTOS,
            folder,
            Map.of("HOME", folder.toString()),
            new BufferedReader(Reader.nullReader()),
            unread,
            unread,
            true);

    assertThatThrownBy(() -> Main.run(resident, List.of("move", "compile")))
        .isInstanceOf(Shell.OwnProcessNeeded.class);
  }

  @Test
  void aBuildInAGitHookWritesOnlyToTheDownloads() throws Exception {
    user.run("treadmill shim bin");

    sh("GIT_INDEX_FILE=$PWD/index MOVE_HOME=downloads bin/aptos move compile");

    assertThat(folder.resolve("index")).doesNotExist();
    assertThat(folder.resolve("downloads/treadmill")).isNotEmptyDirectory();
  }

  private void sh(String script) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("sh", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }
}
