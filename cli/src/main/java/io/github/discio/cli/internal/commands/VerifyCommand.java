package io.github.discio.cli.internal.commands;

import io.github.discio.beam.internal.archive.FolderCheck;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.verify.Verifier;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Check the structures of images, read all their files, and compare with a manifest that"
            + " lies beside them.",
    footer = "%nExample: discio verify volumes/")
public final class VerifyCommand implements Task {
  @Mixin EachImage images = new EachImage();

  @Override
  public void run(Console console) throws IOException {
    List<FoundImage> found = images.find(console);
    images.patterns.forEach(pattern -> FolderCheck.checkFoldersOf(pattern, console::report));
    images.visit(
        found,
        console,
        (image, storage, options) -> {
          Verifier.Verdict verdict = Verifier.verify(storage, image, options, images.sums());
          List<Problem> problems = verdict.problems();
          problems.forEach(console::report);
          console.line(
              image.given()
                  + ": "
                  + outcome(problems)
                  + " ("
                  + verdict.files()
                  + " files, "
                  + verdict.bytes()
                  + " bytes, "
                  + verdict.manifest().map(name -> "compared with " + name).orElse("no manifest")
                  + ")");
        });
  }

  private static String outcome(List<Problem> problems) {
    if (problems.stream().anyMatch(Problem::isError)) {
      return "FAILED";
    }
    return problems.stream().anyMatch(Problem::isLoss) ? "LOSSES" : "OK";
  }
}
