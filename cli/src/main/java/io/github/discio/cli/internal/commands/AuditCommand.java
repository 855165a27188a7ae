package io.github.discio.cli.internal.commands;

import io.github.discio.beam.AuditResult;
import io.github.discio.beam.DiscIO;
import io.github.discio.cli.internal.arguments.ImageSource;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.run.JobKind;
import io.github.discio.cli.internal.run.JobOutputs;
import io.github.discio.cli.internal.run.PipelineRun;
import io.github.discio.cli.internal.run.RunnerOptions;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Read images and volumes afresh, and check that every file of every image is on a volume"
            + " with the same digest.",
    footer = "%nExample: discio audit archive/ --volumes volumes")
public final class AuditCommand implements Task {
  @Mixin ImageSource images = new ImageSource();
  @Mixin RunnerOptions runner = new RunnerOptions();

  @Option(
      names = "--volumes",
      required = true,
      paramLabel = "DIR",
      description = "The folder that migrate has written.")
  String volumes = "";

  @Override
  public void run(Console console) throws IOException {
    new PipelineRun(JobKind.AUDIT, volumes, console)
        .run(
            runner,
            pipeline -> {
              // Names help to tell which copy is whose, and an archive has kept the folders.
              AuditResult audited =
                  pipeline.apply(
                      DiscIO.audit(images.transform(console).withKeepFolders(true))
                          .withVolumes(volumes));
              return JobOutputs.of(audited);
            });
  }
}
