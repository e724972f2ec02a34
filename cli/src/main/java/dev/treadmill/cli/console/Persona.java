package dev.treadmill.cli.console;

import java.util.List;
import java.util.Locale;

/** The name that the program was called by, which decides whose habits it follows. */
@SuppressWarnings("ImmutableEnumChecker") // The array is never written or handed out.
public enum Persona {
  TREADMILL(".aptos", ".movement"),
  APTOS(".aptos"),
  /** Movement's CLI kept its profiles in {@code .aptos} before it had a folder of its own. */
  MOVEMENT(".movement", ".aptos");

  private final String[] configFolders;

  Persona(String... configFolders) {
    this.configFolders = configFolders;
  }

  public String command() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it stands in for the Aptos CLI, or for Movement's build of it. */
  public boolean isShim() {
    return this != TREADMILL;
  }

  /** The folders in which it looks for profiles. It makes the first. */
  public List<String> configFolders() {
    return List.of(configFolders);
  }
}
