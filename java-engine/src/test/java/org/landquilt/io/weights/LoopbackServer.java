package org.landquilt.io.weights;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A web server or proxy on this machine that answers each request as a test tells it to. */
final class LoopbackServer implements AutoCloseable {
  @FunctionalInterface
  interface Answer {
    /** The request is its first line and its headers. The socket is closed afterwards. */
    void send(String request, Socket socket) throws IOException;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();
  private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());

  LoopbackServer(Answer answer) throws IOException {
    Thread thread = new Thread(() -> serve(answer));
    thread.setDaemon(true);
    thread.start();
  }

  static void respond(Socket socket, String statusAndHeaders, int announced, String body)
      throws IOException {
    String head = "HTTP/1.1 " + statusAndHeaders + "\r\nContent-Length: " + announced;
    socket
        .getOutputStream()
        .write((head + "\r\nConnection: close\r\n\r\n" + body).getBytes(ISO_8859_1));
  }

  String hostAndPort() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  private void serve(Answer answer) {
    while (!listener.isClosed()) {
      try (Socket socket = listener.accept()) {
        BufferedReader in =
            new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        String request = String.join("\n", in.lines().takeWhile(line -> !line.isEmpty()).toList());
        requests.add(request);
        answer.send(request, socket);
      } catch (IOException ignored) {
        // The client has gone, or the test is over.
      }
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
