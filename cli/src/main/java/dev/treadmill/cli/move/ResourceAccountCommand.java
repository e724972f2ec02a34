package dev.treadmill.cli.move;

import dev.treadmill.cli.account.Seed;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "create-resource-account-and-publish-package",
    description = "Build a package, and publish it at a new resource account of the sender.")
final class ResourceAccountCommand implements Callable<Integer> {
  @Option(
      names = "--address-name",
      paramLabel = "NAME",
      required = true,
      description = "The named address that stands for the resource account.")
  String name;

  @Mixin Seed seed;
  @Mixin Publisher publisher;

  @Override
  public Integer call() {
    Address account = seed.accountOf(publisher.sender.address());
    CompiledPackage built = publisher.build(publisher.options(account, name), account);
    publisher.sender.console.note("Publishing under the resource account's address " + account);
    return publisher.sender.output.print(
        publisher.send(publisher.calls(built, Destination.resourceAccount(seed.bytes()))),
        Json.object().put("resource_account", account.toString()));
  }
}
