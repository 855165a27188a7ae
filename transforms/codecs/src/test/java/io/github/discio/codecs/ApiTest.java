package io.github.discio.codecs;

import io.github.discio.testdata.api.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void theSurfaceIsAsRecordedAndMentionsNothingInternal() throws Exception {
    ApiSurface.ofModule(CodecException.class).check("codecs");
  }
}
