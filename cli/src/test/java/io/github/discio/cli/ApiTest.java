package io.github.discio.cli;

import io.github.discio.testdata.api.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void theSurfaceIsAsRecordedAndMentionsNothingInternal() throws Exception {
    ApiSurface.ofModule(Main.class).check("cli");
  }
}
