package org.eegflow.host.internal.command;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;

/**
 * Puts the jars of {@code EEGFLOW_PLUGINS} on a service's class path, which {@code java -jar}
 * offers no flag for. The service's manifest has the JVM call it before the main method.
 */
public final class PluginAgent {
  private PluginAgent() {}

  public static void agentmain(String arguments, Instrumentation jvm) throws IOException {
    String folder = System.getenv().getOrDefault("EEGFLOW_PLUGINS", "");
    if (folder.isEmpty() || !Files.isDirectory(Path.of(folder))) {
      return;
    }
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(folder), "*.{jar,JAR}")) {
      for (Path jar : jars) {
        // Plugins checks what this property lists, and names a damaged jar.
        System.setProperty(
            "java.class.path", System.getProperty("java.class.path") + File.pathSeparator + jar);
        try (JarFile file = new JarFile(jar.toFile())) {
          jvm.appendToSystemClassLoaderSearch(file);
        } catch (IOException damaged) {
          return;
        }
      }
    }
  }
}
