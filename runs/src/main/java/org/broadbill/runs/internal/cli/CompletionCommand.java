package org.broadbill.runs.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and flags in bash and zsh.",
    footer = "%nExample:  source <(broadbill completion)")
final class CompletionCommand extends Subcommand {
  @Override
  int run(Invocation call) {
    call.out().print(AutoComplete.bash("broadbill", Broadbill.commandLine()));
    return Broadbill.DONE;
  }
}
