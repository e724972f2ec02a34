package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.move.compiler.Migration;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "migrate",
    description =
        "Show the changes that bring a package to the 2024 edition, and make them if you agree.")
final class MigrateCommand implements Callable<Integer> {
  @Mixin PackageOptions source;
  @Mixin Console console;

  @Override
  public Integer call() {
    Migration migration =
        console.compiling(() -> Migration.plan(source.folder(), source.options()));
    if (migration.isEmpty()) {
      console.print("The package is in the 2024 edition already.");
      return 0;
    }
    console.print(migration.diff());
    if (!migration.remainingErrors().isEmpty()) {
      console.note("After these changes, the following will be left for you to mend:\n");
      migration.remainingErrors().forEach(error -> console.note(error.render()));
    }
    try {
      if (!console.agrees("Apply these changes?")) {
        console.print("Nothing was changed. To apply the diff, answer y or pass --assume-yes.");
        return 0;
      }
      migration.apply();
    } catch (IOException e) {
      throw new CommandException("Cannot migrate: " + e.getMessage() + ".");
    }
    console.print("The package is in the 2024 edition now.");
    return 0;
  }
}
