package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A new self-signed certificate for the name localhost, made by the JDK's keytool. */
record Certificates(Path certificate, Path key) {
  private static final String STORE_PASSWORD = "throwaway";

  static Certificates makeIn(Path folder) throws Exception {
    Path file = folder.resolve("broker.p12");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    String options = "-genkeypair -alias broker -keyalg EC -dname CN=broker -ext san=dns:localhost";
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-startdate", "-1d", "-J-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-keystore", file.toString(), "-storepass", STORE_PASSWORD));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(keytool.getInputStream().readAllBytes());
    assertThat(keytool.waitFor()).as(said).isZero();

    KeyStore store = KeyStore.getInstance(file.toFile(), STORE_PASSWORD.toCharArray());
    byte[] key = store.getKey("broker", STORE_PASSWORD.toCharArray()).getEncoded();
    return new Certificates(
        pem(folder.resolve("ca.pem"), "CERTIFICATE", store.getCertificate("broker").getEncoded()),
        pem(folder.resolve("key.pem"), "PRIVATE KEY", key));
  }

  private static Path pem(Path file, String label, byte[] bytes) throws Exception {
    String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return Files.writeString(
        file, "-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n");
  }

  SslContext server() throws Exception {
    return SslContextBuilder.forServer(certificate.toFile(), key.toFile()).build();
  }
}
