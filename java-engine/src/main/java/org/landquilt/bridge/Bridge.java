package org.landquilt.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.InetAddress;
import org.landquilt.algorithms.Catalog;
import org.landquilt.algorithms.frame.Group;
import org.landquilt.api.Landquilt;
import org.landquilt.io.windows.NativeLibraries;
import py4j.GatewayServer;

/**
 * The engine as the QGIS plugin starts it. It reads a token from the first line of standard input,
 * prints {@code listening PORT PID}, serves {@link Jobs} over Py4J on loopback, and ends when
 * standard input does, which is at the latest when its parent dies.
 */
public final class Bridge {
  private static final int SHORTEST_TOKEN = 32;

  private Bridge() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    String token = parent.readLine();
    if (token == null || token.length() < SHORTEST_TOKEN) {
      System.err.println("The bridge is for the QGIS plugin, which gives it a token.");
      System.exit(2);
      return;
    }
    NativeLibraries.prepare();
    Jobs jobs =
        new Jobs(
            (id, texts, origins, progress) ->
                Landquilt.algorithm(id).setAll(texts).origins(origins).run(progress),
            id -> Catalog.find(id).declaration().group() == Group.INTERNAL,
            (int) (Runtime.getRuntime().maxMemory() >> 20));
    try {
      int port = serve(jobs, token).getListeningPort();
      System.out.println("listening " + port + " " + ProcessHandle.current().pid());
      parent.transferTo(Writer.nullWriter());
      jobs.stopAll();
    } catch (IOException | RuntimeException e) {
      System.err.println(e);
      System.exit(1);
    }
    System.exit(0);
  }

  static GatewayServer serve(Jobs jobs, String token) {
    GatewayServer.turnLoggingOff();
    GatewayServer server =
        new GatewayServer.GatewayServerBuilder(jobs)
            .javaAddress(InetAddress.getLoopbackAddress())
            .javaPort(0)
            .authToken(token)
            .build();
    server.start();
    return server;
  }
}
