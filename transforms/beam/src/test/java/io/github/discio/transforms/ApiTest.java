package io.github.discio.transforms;

import io.github.discio.testdata.api.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void theSurfaceIsAsRecordedAndMentionsNothingInternal() throws Exception {
    ApiSurface.ofModule(FileRecord.class).check("transforms", "org.apache.beam.sdk.");
  }
}
