package io.github.discio.cli.internal;

import io.github.discio.cli.internal.arguments.BeamArguments;
import io.github.discio.cli.internal.arguments.EnumChoices;
import io.github.discio.cli.internal.arguments.UsageException;
import io.github.discio.cli.internal.commands.AuditCommand;
import io.github.discio.cli.internal.commands.CatCommand;
import io.github.discio.cli.internal.commands.CatalogCommand;
import io.github.discio.cli.internal.commands.CompletionCommand;
import io.github.discio.cli.internal.commands.DclzCommand;
import io.github.discio.cli.internal.commands.ExtractCommand;
import io.github.discio.cli.internal.commands.FindCommand;
import io.github.discio.cli.internal.commands.ImageCommand;
import io.github.discio.cli.internal.commands.InfoCommand;
import io.github.discio.cli.internal.commands.LsCommand;
import io.github.discio.cli.internal.commands.MigrateCommand;
import io.github.discio.cli.internal.commands.NrCommand;
import io.github.discio.cli.internal.commands.PackCommand;
import io.github.discio.cli.internal.commands.Task;
import io.github.discio.cli.internal.commands.VerifyCommand;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.console.Invocation;
import io.github.discio.codecs.internal.charset.Charsets;
import io.github.discio.options.Capacity;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Parses the command line, runs the command, and turns whatever happens into an exit status. */
@Command(
    name = "discio",
    description = "Reads ISO 9660 and UDF disc images, and writes UDF bridge volumes.",
    synopsisSubcommandLabel = "COMMAND",
    footer =
        "%nExample: discio migrate discs/ -o volumes --archive%nEach command has its own --help.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:All was delivered.",
      "1:Something was not; the rest was done.",
      "2:Wrong usage."
    })
public final class Discio {
  private static final int USAGE = 2;

  /** In the order of the help. */
  private static final List<String> COMMANDS =
      List.of(
          "info",
          "ls",
          "cat",
          "verify",
          "catalog",
          "extract",
          "migrate",
          "audit",
          "find",
          "pack",
          "image",
          "nr",
          "dclz",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Show stack traces and the runner's log.")
  boolean verbose;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show the version.")
  boolean version;

  private Discio() {}

  /** Runs a command line, and returns its exit status. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    Console console = new Console(in, out, err, new Invocation(List.of(args)));
    Discio discio = new Discio();
    String named =
        Stream.of(args)
            .filter(arg -> !arg.startsWith("-"))
            .findFirst()
            .filter(COMMANDS::contains)
            .orElse("");
    CommandLine commandLine = discio.commandLine(named);
    try {
      Logger.getLogger("").setLevel(Level.OFF);
      ParseResult parsed =
          commandLine.parseArgs(
              BeamArguments.joinValues(args, commandLine.getSubcommands().get(named)));
      Logger.getLogger("").setLevel(discio.verbose ? Level.INFO : Level.OFF);
      ParseResult command = parsed.subcommand();
      if (discio.help) {
        console
            .out()
            .write(
                (command == null ? parsed : command)
                    .commandSpec()
                    .commandLine()
                    .getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else if (discio.version) {
        console.line("discio " + Invocation.version());
      } else if (command == null) {
        console.note(commandLine.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
        return USAGE;
      } else {
        ((Task) command.commandSpec().userObject()).run(console);
      }
      console.flush();
    } catch (ParameterException | UsageException e) {
      console.fail(
          e.getMessage() + " (see discio " + (named.isEmpty() ? "" : named + " ") + "--help)");
      return USAGE;
    } catch (Console.OutputFailure e) {
      if (!e.isBrokenPipe()) {
        console.fail("standard output: " + e.getMessage());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      console.crash(e, discio.verbose);
    }
    return console.hasErrors() ? 1 : 0;
  }

  /**
   * Builds only the named command, because picocli's reflection takes most of a short run's time.
   */
  private CommandLine commandLine(String named) {
    CommandLine commandLine = new CommandLine(this);
    for (String name : named.isEmpty() || named.equals("completion") ? COMMANDS : List.of(named)) {
      CommandLine subcommand = new CommandLine(command(name));
      // BeamArguments passes unmatched arguments to Beam; commands without it refuse them.
      subcommand.setUnmatchedArgumentsAllowed(true);
      subcommand.setResourceBundle(new EnumChoices(subcommand.getCommandSpec()));
      commandLine.addSubcommand(name, subcommand);
    }
    return commandLine
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .registerConverter(Capacity.class, text -> convert(() -> Capacity.parse(text)))
        .registerConverter(Charset.class, name -> convert(() -> charset(name)));
  }

  /**
   * Uses a switch, because a map of constructors would load every command, and Beam, on each run.
   */
  private static Task command(String name) {
    return switch (name) {
      case "info" -> new InfoCommand();
      case "ls" -> new LsCommand();
      case "cat" -> new CatCommand();
      case "verify" -> new VerifyCommand();
      case "catalog" -> new CatalogCommand();
      case "extract" -> new ExtractCommand();
      case "migrate" -> new MigrateCommand();
      case "audit" -> new AuditCommand();
      case "find" -> new FindCommand();
      case "pack" -> new PackCommand();
      case "image" -> new ImageCommand();
      case "nr" -> new NrCommand();
      case "dclz" -> new DclzCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalArgumentException("no command is named " + name);
    };
  }

  private static Charset charset(String name) {
    try {
      return Charsets.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Java knows no charset '" + name + "'; names are such as Shift_JIS or windows-1251", e);
    }
  }

  private static <T> T convert(Supplier<T> conversion) {
    try {
      return conversion.get();
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }
}
