package dev.treadmill.cli.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.GlobalConfig;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.Profiles;
import dev.treadmill.rpc.json.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "config",
    description = "Show and change profiles.",
    synopsisSubcommandLabel = "COMMAND")
public final class ConfigCommand {
  enum Place {
    Workspace,
    Global
  }

  enum Response {
    Prompt,
    Yes,
    No
  }

  @Spec CommandSpec command;

  @Command(name = "show-profiles", description = "Show the profiles, without their private keys.")
  void showProfiles(
      @Option(names = "--profile", paramLabel = "NAME", description = "Only this one.")
          @Nullable String name,
      @Mixin Output output) {
    ObjectNode shown = Json.object();
    profiles().all().stream()
        .filter(profile -> name == null || profile.name().equals(name))
        .forEach(profile -> shown.set(profile.name(), profile.summary()));
    output.printJson(shown);
  }

  @Command(name = "show-private-key", description = "Show a profile's private key.")
  void showPrivateKey(
      @Option(names = "--profile", paramLabel = "NAME", required = true) String name,
      @Mixin Output output) {
    output.print(
        profiles()
            .get(name)
            .key()
            .orElseThrow(() -> new CommandException("The profile " + name + " has no private key."))
            .export());
  }

  @Command(name = "rename-profile", description = "Give a profile another name.")
  void renameProfile(
      @Option(names = "--profile", paramLabel = "NAME", required = true) String name,
      @Option(names = "--new-profile-name", paramLabel = "NAME", required = true) String newName,
      @Mixin Output output) {
    Profiles profiles = profiles();
    Profile old = profiles.get(name);
    if (profiles.find(newName).isPresent()) {
      throw new CommandException("Profile " + newName + " already exists.");
    }
    profiles.put(new Profile(newName, old.fields()));
    profiles.remove(old);
    output.print("Renamed profile " + name + " to " + newName);
  }

  @Command(name = "delete-profile", description = "Delete a profile, and its key with it.")
  void deleteProfile(
      @Option(names = "--profile", paramLabel = "NAME", required = true) String name,
      @Mixin Output output) {
    Profiles profiles = profiles();
    profiles.remove(profiles.get(name));
    output.print("Deleted profile " + name);
  }

  @Command(name = "show-global-config", description = "Show the settings for all folders.")
  void showGlobalConfig(@Mixin Output output) {
    output.printJson(GlobalConfig.of(Shell.of(command)).toJson());
  }

  @Command(name = "set-global-config", description = "Change the settings for all folders.")
  void setGlobalConfig(
      @Option(
              names = "--config-type",
              paramLabel = "PLACE",
              description = "Keep profiles by folder (workspace) or at home (global).")
          @Nullable Place place,
      @Option(
              names = "--default-prompt-response",
              paramLabel = "ANSWER",
              description = "prompt, yes or no.")
          @Nullable Response response,
      @Mixin Output output) {
    GlobalConfig old = GlobalConfig.of(Shell.of(command));
    GlobalConfig next =
        new GlobalConfig(
            old.file(),
            place == null ? old.type() : place.name(),
            response == null ? old.response() : response.name());
    next.save();
    output.printJson(next.toJson());
  }

  private Profiles profiles() {
    return Profiles.nearest(Shell.of(command));
  }
}
