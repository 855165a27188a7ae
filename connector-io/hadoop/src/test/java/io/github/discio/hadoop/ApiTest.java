package io.github.discio.hadoop;

import io.github.discio.testdata.api.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void theSurfaceIsAsRecordedAndMentionsNothingInternal() throws Exception {
    ApiSurface.ofModule(DiscInputFormat.class).check("hadoop", "org.apache.hadoop.");
  }
}
