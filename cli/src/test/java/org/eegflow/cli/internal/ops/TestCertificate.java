package org.eegflow.cli.internal.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.eegflow.host.internal.testing.Program;

/** A self-signed certificate for this machine, made afresh so that no key is committed. */
record TestCertificate(Path keyStore, Path certificate, Path key, SSLContext trusting) {
  static final String PASSWORD = "keystore-password-of-this-test";

  static TestCertificate make(Path folder) throws Exception {
    Path file = folder.resolve("test.p12");
    String flags =
        "-genkeypair -alias test -keyalg EC -dname CN=localhost -validity 2 -ext san=dns:localhost,ip:127.0.0.1 -storepass "
            + PASSWORD;
    List<Object> command = new ArrayList<>(List.of(Program.javaTool("keytool"), "-keystore", file));
    command.addAll(List.of(flags.split(" ")));
    Program.output(folder, Map.of(), command.toArray());
    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return new TestCertificate(
        file,
        pem(folder.resolve("cert.pem"), "CERTIFICATE", store.getCertificate("test").getEncoded()),
        pem(
            folder.resolve("key.pem"),
            "PRIVATE KEY",
            store.getKey("test", PASSWORD.toCharArray()).getEncoded()),
        context);
  }

  private static Path pem(Path file, String kind, byte[] bytes) throws IOException {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return Files.writeString(
        file, "-----BEGIN %s-----\n%s\n-----END %1$s-----\n".formatted(kind, body));
  }
}
