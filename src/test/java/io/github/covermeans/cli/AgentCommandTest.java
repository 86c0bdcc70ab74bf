package io.github.covermeans.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.covermeans.mqtt.EmbeddedBroker;
import io.github.covermeans.mqtt.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class AgentCommandTest {
  @TempDir Path folder;
  private final EmbeddedBroker server = new EmbeddedBroker();
  private final Map<String, Object> options = new LinkedHashMap<>();
  private Path pois;

  @BeforeEach
  void describeTwoAgents() throws IOException {
    scene("x,y\n0,0\n1,0\n4,3\n5,3\n", "id,x,y\na,1,1\nb,4,2\n");
    options.putAll(Map.of("--broker", server.address(), "--fleet", UUID.randomUUID()));
    options.putAll(Map.of("--radius", 2.5, "--period", 5, "--connect-timeout", 90, "--id", "a"));
  }

  @AfterEach
  void close() {
    server.close();
  }

  private void scene(String points, String start) throws IOException {
    pois = Files.writeString(folder.resolve("pois.csv"), points);
    options.put("--start", Files.writeString(folder.resolve("start.csv"), start));
  }

  private Object[] arguments(Object... more) {
    List<Object> arguments = new ArrayList<>(List.of("agent", pois));
    options.forEach((name, value) -> arguments.add(name + "=" + value));
    arguments.addAll(List.of(more));
    return arguments.toArray();
  }

  @ParameterizedTest
  @CsvSource({"2km, 2000", "inf, 0"})
  void twoAgentsOnTheEarthEndWhereSolveDoes(String radius, double metres) throws Exception {
    scene(
        "lon,lat\n179.99,10\n179.995,10.004\n-179.98,10\n-179.985,10.006\n",
        "id,lon,lat\na,179.99,10.01\nb,-179.98,10.01\n");
    options.put("--radius", radius);
    Object[] first = arguments("--json");
    FutureTask<Cli> a = new FutureTask<>(() -> Cli.run(first));
    new Thread(a).start();
    options.put("--id", "b");
    JsonNode b = Cli.run(arguments("--json")).json();
    JsonNode central =
        Cli.run("solve", pois, "--start", options.get("--start"), "--radius", radius, "--json")
            .json();

    assertThat(b.get("radius").asDouble()).isEqualTo(metres);
    assertThat(b.get("uncovered").asInt()).isZero();
    assertThat(b.get("agents")).hasSize(1);
    assertThat(b.at("/agents/0/start")).isEqualTo(central.at("/agents/1/start"));
    for (int axis = 0; axis < 2; axis++) {
      assertThat(a.get().json().at("/agents/0/position/" + axis).asDouble())
          .isCloseTo(central.at("/agents/0/position/" + axis).asDouble(), within(1e-6));
      assertThat(b.at("/agents/0/position/" + axis).asDouble())
          .isCloseTo(central.at("/agents/1/position/" + axis).asDouble(), within(1e-6));
    }
  }

  @Test
  void anAgentThatNeverAppearsCountsAsDeadAndItsPoisAsUncovered() {
    Cli run = Cli.run(arguments("--wait", 0.1, "--out", folder.resolve("out"))).succeeded();
    assertThat(run.err()).contains("warning: agent \"b\" has not appeared within 0.1 s");
    assertThat(run.out()).contains("1 of 2 alive", "converged", "2: \"3\", \"4\"", "0.5, 0");
    assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
  }

  @Test
  void theRoundLimitEndsARunAndTheTraceHasEveryRound() {
    JsonNode json =
        Cli.run(arguments("--wait=0", "--epsilon=0", "--max-rounds=9", "--trace", "--json")).json();
    assertThat(json.get("stop").asText()).isEqualTo("round-limit");
    assertThat(json.get("history")).hasSize(10);
  }

  @Test
  void ctrlCPrintsWhereTheAgentIsAndAStartWithGapsIsAWarning() {
    options.put("--radius", 1.2);
    Cli run = Cli.runUntil(() -> true, arguments("--json"));
    assertThat(run.json().get("stop").asText()).isEqualTo("cancelled");
    assertThat(run.err()).contains("warning: the start leaves 2 PoIs out of every agent's reach");
  }

  @Test
  void aBrokerNeverReachedIsAnErrorAfterTheStatedTime() throws IOException {
    options.putAll(
        Map.of("--broker", "mqtt://127.0.0.1:" + Ports.free(), "--connect-timeout", 0.2));
    assertThat(Cli.run(arguments()).failure(1)).contains("no broker answered", "within 0.2 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--id|z|give one of \"a\", \"b\"",
        "--id|\uFFFD|LC_ALL",
        "--fleet|''|--fleet is empty",
        "--broker|localhost|mqtt://HOST:PORT",
        "--broker|mqtt://me:hunter2@localhost|COVERMEANS_MQTT_PASSWORD",
        "--period|0|--period: ",
        "--wait|-1|--wait: ",
        "--wait|1e300|--wait: ",
        "--connect-timeout|0|--connect-timeout: ",
        "--ca-file|ca.pem|write mqtts://",
        "--cert-file|me.pem|write mqtts://",
        "--key-file|me.key|--key-file needs --cert-file",
        "--client-id|''|--client-id: ",
        "--fuzziness|1|--fuzziness: ",
        "--max-rounds|-1|--max-rounds: "
      })
  void aBadOptionIsNamed(String option, String value, String complaint) {
    options.put(option, value);
    assertThat(Cli.run(arguments()).failure(2)).contains(complaint).doesNotContain("hunter2");
  }
}
