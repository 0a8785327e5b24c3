package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the distribution's public classes with the first release's listing of them. */
class FrozenApiIT {
  @TempDir Path folder;

  @Test
  void everyPublicClassOfTheFirstReleaseIsKept() throws IOException {
    String frozen = Frozen.text("api.txt");
    assertThat(frozen).contains(".methods.Method\n", ".Recordings\n", ".schemas.Prediction\n");

    // The jar's manifest names the libraries, so one left over from an older build is not seen.
    try (URLClassLoader today = loader(TestData.project("cli/target/eegflow.jar"))) {
      assertThat(PublicApi.breaks(frozen, today)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {}                        | public class B {}                              | is gone
          public class A {}                        | class A {}                                     | lost: public static class
          public class A {}                        | public final class A {}                        | lost: can be extended
          public class A {}                        | public abstract class A {}                     | lost: is concrete
          public class A {}                        | public class A { public A(int n) {} }          | lost: public new()
          public class A implements Cloneable {}   | public class A {}                              | lost: is a Cloneable
          public class A { public int n; }         | public class A { public long n; }              | lost: public int n
          public class A { protected void f() {} } | public class A {}                              | lost: protected void f()
          public class A { public void f() {} }    | public class A { public final void f() {} }    | lost: public void f()
          public class A { public void f() {} }    | public class A { public static void f() {} }   | lost: public void f()
          public enum A { X, Y }                   | public enum A { X }                            | lost: public static sample.Api$A Y
          public interface A { void f(int n); }    | public interface A { void f(long n); }         | lost: public void f(int)
          public interface A { Class<Long> f(); }  | public interface A { Class<Byte> f(); }        | lost: public Class<Long> f()
          public interface A { void f(); }         | public interface A { void f() throws Error; }  | lost: public void f()
          public interface A {}                    | public interface A { void f(); }               | gained: must implement void f()
          public interface A {}                    | public interface A extends Runnable {}         | gained: must implement void run()
          """)
  void aBreakIsFound(String before, String after, String expected) throws Exception {
    assertThat(breaks(before, after)).contains("sample.Api$A " + expected);
  }

  @Test
  void additionsAndMovesToASupertypeAreAllowed() throws Exception {
    assertThat(
            breaks(
                "public interface A { void f(); void g(); }",
                """
                public interface B { void f(); }
                public interface A extends B { default void g() {} default void h() {} }
                """))
        .isEmpty();
  }

  private List<String> breaks(String before, String after) throws Exception {
    try (URLClassLoader earlier = compile("before", before);
        URLClassLoader later = compile("after", after)) {
      return PublicApi.breaks(PublicApi.listing(earlier.loadClass("sample.Api$A")), later);
    }
  }

  private URLClassLoader compile(String name, String members) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path source =
        Files.writeString(
            classes.resolve("Api.java"),
            "package sample; public class Api { static " + members + " }");
    String[] arguments = {"-proc:none", "-cp", "" + classes, "-d", "" + classes, "" + source};
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
        .isZero();
    return loader(classes);
  }

  private static URLClassLoader loader(Path classPath) throws IOException {
    return new URLClassLoader(
        new URL[] {classPath.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }
}
