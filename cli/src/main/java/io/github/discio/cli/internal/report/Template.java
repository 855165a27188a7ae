package io.github.discio.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheException;
import com.github.mustachejava.reflect.MapObjectHandler;
import io.github.discio.internal.text.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.util.Map;

/** Fills in a Mustache template, which escapes every value unless the template says otherwise. */
final class Template {
  private Template() {}

  static void fill(String name, Map<String, Object> values, Writer out) throws IOException {
    DefaultMustacheFactory factory =
        new DefaultMustacheFactory() {
          @Override
          public void encode(String value, Writer writer) {
            super.encode(Terminal.safe(value), writer);
          }
        };
    // Values are maps and lists, so no method of any object can be reached from the template.
    factory.setObjectHandler(new MapObjectHandler());
    try {
      factory.compile(new StringReader(resource(name)), name).execute(out, values);
    } catch (MustacheException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e;
    }
  }

  /**
   * Reads a resource with LF line ends, whatever the checkout has, because a browser hashes a
   * script in that form.
   */
  static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Template.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
