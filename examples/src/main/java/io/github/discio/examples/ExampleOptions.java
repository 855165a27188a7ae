package io.github.discio.examples;

import org.apache.beam.sdk.options.Description;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.options.Validation.Required;

/** The command line of each Beam example, beside Beam's own options. */
public interface ExampleOptions extends PipelineOptions {
  static ExampleOptions parse(String[] args) {
    return PipelineOptionsFactory.fromArgs(args).withValidation().as(ExampleOptions.class);
  }

  @Description("The disc images: a path, folder, glob or URI.")
  @Required
  String getImages();

  void setImages(String images);

  @Description("The folder to write into.")
  @Required
  String getOutput();

  void setOutput(String output);
}
