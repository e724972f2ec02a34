package dev.treadmill.cli.console;

import java.util.List;

/**
 * A command that only holds others. Reading a command's annotations is slow, so they are listed
 * here and not in the group's own, and just the one that is asked for gets read.
 */
public interface CommandGroup {
  /** In the order of the help. */
  List<Member> members(Persona persona);

  /** A command's class, and each name that its annotation gives it. */
  record Member(Class<?> type, List<String> names) {
    public static Member of(Class<?> type, String... names) {
      return new Member(type, List.of(names));
    }
  }
}
