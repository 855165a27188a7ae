package io.github.discio.cli.internal.commands;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.Read;
import io.github.discio.beam.ReadResult;
import io.github.discio.beam.Write;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.cli.internal.arguments.ImageSource;
import io.github.discio.cli.internal.arguments.UsageException;
import io.github.discio.cli.internal.arguments.VolumeSink;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.run.JobKind;
import io.github.discio.cli.internal.run.JobOutputs;
import io.github.discio.cli.internal.run.PipelineRun;
import io.github.discio.cli.internal.run.RunnerOptions;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PBegin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Copy the files of images into bridge volumes: DIR/volume-0001.iso holds <image's file"
            + " name>/<path>.",
    footer = "%nExample: discio migrate discs/ -o volumes --archive --capacity bd50")
public final class MigrateCommand implements Task {
  @Mixin ImageSource images = new ImageSource();
  @Mixin VolumeSink volumes = new VolumeSink();
  @Mixin RunnerOptions runner = new RunnerOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  String output = "";

  @Option(
      names = {"-a", "--archive"},
      description = "The same as --whole --keep-folders --append --describe.")
  boolean archive;

  @Option(
      names = "--append",
      description = "Add volumes for the discs that the folder does not hold yet.")
  boolean append;

  @Option(names = "--volume-per-image", description = "Give each image volumes of its own.")
  boolean perImage;

  @Option(
      names = "--dry-run",
      description = "Show each volume's size and images, and write nothing.")
  boolean dryRun;

  @Override
  public void run(Console console) throws IOException {
    if ((append || archive) && volumes.overwrites()) {
      throw new UsageException(
          (append ? "--append" : "--archive") + " does not go with --overwrite");
    }
    Optional<Problem> refusal = volumes.overwrites() ? refusalToOverwrite() : Optional.empty();
    if (refusal.isPresent()) {
      console.report(refusal.get());
      return;
    }
    new PipelineRun(
            dryRun ? JobKind.DRY_RUN : volumes.overwrites() ? JobKind.OVERWRITE : JobKind.MIGRATE,
            output,
            console)
        .run(runner, pipeline -> migrate(pipeline, console));
  }

  private JobOutputs migrate(Pipeline pipeline, Console console) {
    Write<DiscBatch> write = volumes.write().to(output).withDryRun(dryRun);
    Read<PBegin> source = images.transform(console).withManifestDigests(true);
    if (archive) {
      source = source.withWhole(true).withKeepFolders(true);
      write = write.withDescribe(true);
    }
    if (archive || append) {
      source = source.withoutImagesHeldIn(output);
      write = write.withAppend(true);
    }
    write = perImage ? write.withVolumeKey(DiscFile::imageName) : write;
    ReadResult read = pipeline.apply(source.withResult());
    return JobOutputs.of(read, read.batches().apply(write.withOutcomes(read.outcomes())))
        .withStrict(images.isStrict());
  }

  /**
   * Looks at the inputs for what the write transform cannot see, since it gets only images that are
   * found: an input that is mistyped, and an unreadable one that {@code --overwrite} would delete.
   */
  private Optional<Problem> refusalToOverwrite() throws IOException {
    VolumeFiles folder = UsageException.checking(() -> VolumeFiles.inFolder(output));
    runner.connect(Stream.concat(images.patterns().stream(), Stream.of(output)).toList());
    List<Problem> unfound = new ArrayList<>();
    for (String pattern : images.patterns()) {
      for (FoundImage image : AnyStorage.find(pattern, unfound::add)) {
        String input = Locations.identity(image.file().location());
        String name = ImageNames.fileName(input);
        if (VolumeFiles.isVolumeName(name)
            && input.equals(Locations.identity(folder.folder() + name))) {
          return Optional.of(
              WriteProblem.OUTPUT_IS_INPUT.error(
                  output,
                  "nothing is written, because "
                      + name
                      + " is an input too; choose another output"));
        }
      }
    }
    return unfound.isEmpty()
            || folder.store().names(folder.folder()).stream()
                .allMatch(name -> folder.numberOf(name).isEmpty())
        ? Optional.empty()
        : Optional.of(
            Problems.reworded(
                unfound.get(0),
                unfound.get(0).image(),
                unfound.get(0).message() + ", so nothing is replaced"));
  }
}
