package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandGroup;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.move.compiler.model.Member;
import java.util.List;
import picocli.CommandLine.Command;

/** The {@code move} group of commands. */
@Command(
    name = "move",
    description = "Build, test, publish and call Move packages.",
    synopsisSubcommandLabel = "COMMAND")
public final class MoveCommand implements CommandGroup {
  @Override
  public List<Member> members(Persona persona) {
    return List.of(
        Member.of(InitCommand.class, "init"),
        Member.of(BuildCommand.class, "build", "compile"),
        Member.of(TestCommand.class, "test"),
        Member.of(CoverageCommand.class, "coverage"),
        Member.of(DebugCommand.class, "debug"),
        Member.of(CleanCommand.class, "clean"),
        Member.of(PublishCommand.class, "publish", "deploy"),
        Member.of(
            ObjectCommands.Deploy.class, "deploy-object", "create-object-and-publish-package"),
        Member.of(ObjectCommands.Upgrade.class, "upgrade-object", "upgrade-object-package"),
        Member.of(ResourceAccountCommand.class, "create-resource-account-and-publish-package"),
        Member.of(PayloadCommand.class, "build-publish-payload"),
        Member.of(Chunks.ClearCommand.class, "clear-staging-area"),
        Member.of(RunCommand.class, "run"),
        Member.of(RunCommand.Simulate.class, "simulate"),
        Member.of(ViewCommand.class, "view"),
        Member.of(CompileScriptCommand.class, "compile-script", "build-script"),
        Member.of(RunScriptCommand.class, "run-script"),
        Member.of(RegistryCommands.Listing.class, "list"),
        Member.of(RegistryCommands.Download.class, "download"),
        Member.of(RegistryCommands.Verify.class, "verify-package"),
        Member.of(MigrateCommand.class, "migrate"));
  }
}
