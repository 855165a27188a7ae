package io.github.discio.beam;

import io.github.discio.testdata.api.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void theSurfaceIsAsRecordedAndMentionsNothingInternal() throws Exception {
    ApiSurface.ofModule(DiscIO.class).check("beam", "org.apache.beam.sdk.");
  }
}
