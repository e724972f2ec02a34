package dev.treadmill.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.GlobalConfig;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.cli.console.Yaml;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The {@code config.yaml} of the Aptos CLI or of Movement's, found as that CLI finds it. */
public final class Profiles {
  private final Path file;
  private final SortedMap<String, Profile> byName = new TreeMap<>();

  private Profiles(Path folder) {
    Path legacy = folder.resolve("config.yml");
    Path usual = folder.resolve("config.yaml");
    file = !Files.exists(usual) && Files.exists(legacy) ? legacy : usual;
    load();
  }

  private void load() {
    byName.clear();
    if (Files.exists(file)) {
      for (var entry : Yaml.read(file).path("profiles").properties()) {
        if (!(entry.getValue() instanceof ObjectNode fields)) {
          throw new CommandException(
              "Cannot read " + file + ". The profile " + entry.getKey() + " is not a mapping.");
        }
        byName.put(entry.getKey(), new Profile(entry.getKey(), fields));
      }
    }
  }

  /** Those of the nearest folder, from the working directory upwards, that has any. */
  public static Profiles nearest(Shell shell) {
    if (!GlobalConfig.of(shell).keepsProfilesAtHome()) {
      for (Path place = shell.folder().toAbsolutePath(); place != null; place = place.getParent()) {
        for (String name : shell.persona().configFolders()) {
          if (Files.isDirectory(place.resolve(name))) {
            return new Profiles(place.resolve(name));
          }
        }
      }
    }
    return here(shell);
  }

  /** Those of the working directory, where a new one goes. */
  public static Profiles here(Shell shell) {
    Path place = GlobalConfig.of(shell).keepsProfilesAtHome() ? shell.home() : shell.folder();
    List<Path> folders = shell.persona().configFolders().stream().map(place::resolve).toList();
    return new Profiles(
        folders.stream()
            .filter(folder -> Files.exists(folder.resolve("config.yaml")))
            .findFirst()
            .orElse(folders.get(0)));
  }

  public Path file() {
    return file;
  }

  public Collection<Profile> all() {
    return byName.values();
  }

  public Optional<Profile> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public Profile get(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new CommandException(
                    "Profile %s not found. %s"
                        .formatted(
                            name,
                            byName.isEmpty()
                                ? "There are none in " + file + "; `init` makes one."
                                : file + " has " + String.join(", ", byName.keySet()) + ".")));
  }

  public void put(Profile profile) {
    change(() -> byName.put(profile.name(), profile));
  }

  public void remove(Profile profile) {
    change(() -> byName.remove(profile.name()));
  }

  /** Scripts make profiles side by side, so each change is to what the file holds by then. */
  private void change(Runnable edit) {
    Path lock = file.resolveSibling("config.lock");
    synchronized (Profiles.class) { // A file's lock keeps out other processes only.
      try {
        Files.createDirectories(lock.toAbsolutePath().getParent());
        try (FileChannel channel =
            FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          channel.lock();
          load();
          edit.run();
          save();
        }
      } catch (IOException e) {
        throw UserFiles.unwritable(file, e);
      }
    }
  }

  private void save() {
    ObjectNode content =
        Yaml.read(file); // What else it holds may be keys under a mistyped heading.
    ObjectNode profiles = content.putObject("profiles");
    byName.forEach((name, profile) -> profiles.set(name, profile.fields()));
    Path ignored = file.resolveSibling(".gitignore");
    if (!Files.exists(ignored)) {
      UserFiles.write(ignored, "*\n");
    }
    UserFiles.writeSecret(file, Yaml.write(content).getBytes(UTF_8));
  }
}
