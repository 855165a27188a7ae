package io.github.discio.disc;

import io.github.discio.testdata.api.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void theSurfaceIsAsRecordedAndMentionsNothingInternal() throws Exception {
    ApiSurface.ofModule(Disc.class).check("core");
  }
}
