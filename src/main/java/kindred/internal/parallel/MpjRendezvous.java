package kindred.internal.parallel;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Where the ranks of MPJ Express report their ports, and learn those of the others. */
final class MpjRendezvous {
  private MpjRendezvous() {}

  /** Returns once every rank has been answered. The hosts are given by rank. */
  static void serve(ServerSocket server, List<String> hosts) throws IOException {
    String[] peers = new String[hosts.size()];
    List<Socket> sockets = new ArrayList<>();
    while (sockets.size() < peers.length) {
      Socket socket = server.accept();
      sockets.add(socket);
      DataInputStream in = new DataInputStream(socket.getInputStream());
      in.readUTF();
      int writePort = in.readInt();
      int readPort = in.readInt();
      int rank = in.readInt();
      if (rank < 0 || rank >= peers.length || peers[rank] != null) {
        throw new IOException("unexpected caller " + socket.getRemoteSocketAddress());
      }
      peers[rank] = hosts.get(rank) + "@" + readPort + "@" + writePort + "@" + rank;
    }
    for (Socket socket : sockets) {
      try (DataOutputStream out = new DataOutputStream(socket.getOutputStream())) {
        out.writeUTF("#Peer Information;" + String.join(";", peers));
      }
    }
  }
}
