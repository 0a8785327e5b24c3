package org.eegflow.host.internal.command;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.methods.Method;

/**
 * Tries the plugin jars before any command runs. Left alone, the JVM passes over a damaged jar
 * without a word, and reports a broken class much later and without naming its jar.
 */
public final class Plugins {
  private static final String SERVICES = "META-INF/services/";
  private static final String OURS = "org.eegflow.";

  private static volatile boolean checked;

  private Plugins() {}

  static void checkOnce() {
    if (!checked) {
      check(System.getProperty("java.class.path", ""));
      checked = true;
    }
  }

  /** The first entry of the class path is eegflow itself. */
  public static void check(String classPath) {
    Arrays.stream(classPath.split(File.pathSeparator))
        .skip(1)
        .filter(entry -> entry.toLowerCase(Locale.ROOT).endsWith(".jar"))
        .forEach(Plugins::checkJar);
  }

  private static void checkJar(String jar) {
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith(SERVICES + OURS)) {
          String service = entry.getName().substring(SERVICES.length());
          new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.replaceFirst("#.*", "").strip())
              .filter(provider -> !provider.isEmpty())
              .forEach(provider -> checkProvider(jar, service, provider));
        }
      }
    } catch (IOException e) {
      throw broken(jar, "it is not a readable jar file (" + e.getMessage() + ")");
    }
  }

  private static void checkProvider(String jar, String service, String provider) {
    try {
      Object instance = Class.forName(provider).getConstructor().newInstance();
      if (!Class.forName(service).isInstance(instance)) {
        throw broken(jar, provider + " does not implement " + service);
      }
      if (instance instanceof Method method) {
        Objects.requireNonNull(method.name(), "its name is null");
        Objects.requireNonNull(method.summary(), "its summary is null");
        Objects.requireNonNull(method.settings(), "its settings are null");
      }
    } catch (UsageException e) {
      throw e;
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw broken(
          jar, "the class " + String.valueOf(e.getMessage()).replace('/', '.') + " is missing");
    } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
      throw broken(
          jar, provider + " must be public and have a public constructor without arguments");
    } catch (UnsupportedClassVersionError e) {
      throw broken(jar, provider + " needs a newer Java; compile it with --release 17");
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      throw broken(jar, provider + " failed with " + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private static UsageException broken(String jar, String cause) {
    return new UsageException(jar + ": cannot load this plugin: " + cause + "; mend or remove it");
  }
}
