package org.broadbill.runs.internal.cli;

import org.broadbill.runs.internal.config.Families;
import org.broadbill.runs.internal.console.TextTable;
import picocli.CommandLine.Command;

@Command(name = "models", description = "List the models.", footer = "%nExample:  broadbill models")
final class ModelsCommand extends Subcommand {
  @Override
  int run(Invocation call) {
    TextTable table = new TextTable(2);
    Families.all().forEach(family -> table.add(family.name(), family.description()));
    table.print(call.out());
    return Broadbill.DONE;
  }
}
