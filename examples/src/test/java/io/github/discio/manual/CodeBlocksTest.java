package io.github.discio.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.manual.Page.Block;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each block of Java in the manual is an excerpt of an example or of a file that its page links to.
 * Otherwise it must compile, given the imports and variables that end docs/examples.md.
 */
class CodeBlocksTest {
  @TempDir Path folder;

  @Test
  void everyBlockIsAnExcerptOrCompiles() throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (Page page : Page.all()) {
      blocks.addAll(notExcerpts(page));
    }
    blocks.remove(given());
    assertThat(blocks).isNotEmpty();
    assertThat(errorsOf(blocks)).isEmpty();
  }

  @Test
  void aStaleExcerptAndAnUnknownMethodAreFound() throws IOException {
    Files.writeString(folder.resolve("Linked.java"), "first(1);\n    second(2);\n");
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            [source](Linked.java)
            ```java
            first(1); second(2);
            ```
            ```java
            first(1); second(3);
            ```
            ```java
            pipeline.apply(DiscIO.read().from("a.iso"));
            ```
            ```java
            pipeline.apply(DiscIO.read().form("a.iso"));
            ```
            """);
    assertThat(errorsOf(notExcerpts(Page.read(page))))
        .map(error -> error.substring(0, error.indexOf(": ")))
        .containsOnly("a.md:5", "a.md:11");
  }

  private static Block given() throws IOException {
    List<Block> blocks = Page.read(Tools.root().resolve("docs/examples.md")).javaBlocks();
    return blocks.get(blocks.size() - 1);
  }

  private static List<Block> notExcerpts(Page page) throws IOException {
    List<String> sources = new ArrayList<>();
    try (Stream<Path> examples = Files.walk(Tools.root().resolve("examples/src/main"))) {
      for (Path file :
          Stream.concat(examples, page.relativeLinks().stream().map(page::fileOf)).toList()) {
        if (file.toString().endsWith(".java")) {
          sources.add(withoutSpace(Files.readString(file)));
        }
      }
    }
    return page.javaBlocks().stream()
        .filter(block -> sources.stream().noneMatch(s -> s.contains(withoutSpace(block.code()))))
        .toList();
  }

  private static String withoutSpace(String code) {
    return code.replaceAll("\\s+", "");
  }

  private List<String> errorsOf(List<Block> blocks) throws IOException {
    Block given = given();
    List<Source> sources = new ArrayList<>();
    for (Block block : blocks) {
      sources.add(new Source("Block" + sources.size(), block, given));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options =
        List.of("-proc:none", "-Xlint:deprecation,rawtypes,unchecked", "-d", folder.toString());
    try (StandardJavaFileManager files = compiler.getStandardFileManager(found, null, UTF_8)) {
      compiler.getTask(null, files, found, options, null, sources).call();
    }
    return found.getDiagnostics().stream()
        .map(fault -> fault.getSource() + ": " + fault.getMessage(Locale.ROOT))
        .toList();
  }

  /** A block as the body of a method. The given variables are fields, so it may hide them. */
  private static final class Source extends SimpleJavaFileObject {
    private final String place;
    private final String text;

    Source(String name, Block block, Block given) {
      super(URI.create("string:///" + name + ".java"), Kind.SOURCE);
      place = block.place();
      text =
          "%s %s class %s { %s void run() throws Exception { %s } }"
              .formatted(
                  part(given, true),
                  part(block, true),
                  name,
                  part(given, false),
                  part(block, false));
    }

    private static String part(Block block, boolean imports) {
      return block
          .code()
          .lines()
          .filter(line -> line.startsWith("import ") == imports)
          .collect(joining("\n", "", "\n"));
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    @Override
    public String toString() {
      return place;
    }
  }
}
