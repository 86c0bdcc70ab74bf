package io.github.covermeans.support;

/** The dependencies that a library user adds only for the features that need them. */
public enum OptionalLibrary {
  GEODESY(
      "Longitude and latitude need",
      "net.sf.geographiclib:GeographicLib-Java:2.0",
      "net.sf.geographiclib.Geodesic"),
  CSV("Tables need", "de.siegmar:fastcsv:3.7.0", "de.siegmar.fastcsv.reader.CsvReader"),
  JSON(
      "JSON and reports need",
      "com.fasterxml.jackson.core:jackson-core:2.23.0",
      "com.fasterxml.jackson.core.JsonFactory"),
  WORKBOOKS(
      "Workbooks need",
      "org.dhatim:fastexcel-reader:0.20.2",
      "org.dhatim.fastexcel.reader.ReadableWorkbook"),
  ENCODINGS(
      "Guessing an encoding needs",
      "com.github.albfernandez:juniversalchardet:2.5.2",
      "org.mozilla.universalchardet.UniversalDetector"),
  MQTT("MQTT needs", "com.hivemq:hivemq-mqtt-client:1.4.2", "com.hivemq.client.mqtt.MqttClient"),
  WEBSOCKET(
      "MQTT over WebSocket needs",
      "io.netty:netty-codec-http:4.1.140.Final",
      "io.netty.handler.codec.http.HttpClientCodec");

  private final String need;
  private final String coordinates;
  private final String someClass;

  OptionalLibrary(String need, String coordinates, String someClass) {
    this.need = need;
    this.coordinates = coordinates;
    this.someClass = someClass;
  }

  /** Returns the Maven coordinates, as group:artifact:version. */
  public String coordinates() {
    return coordinates;
  }

  /** Returns whether the library can be loaded. */
  public boolean isPresent() {
    try {
      Class.forName(someClass, false, OptionalLibrary.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /**
   * Call this before the first use of a class that refers to the library.
   *
   * @throws NoClassDefFoundError with the Maven coordinates, if the library is missing; the type is
   *     the one that the JVM would throw, so a caller's test for the library still works
   */
  public void require() {
    if (!isPresent()) {
      throw new NoClassDefFoundError(
          need + " the optional dependency " + coordinates + "; add it to your build");
    }
  }
}
