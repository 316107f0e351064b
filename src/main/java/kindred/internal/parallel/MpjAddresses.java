package kindred.internal.parallel;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The one address on which the launcher listens, and each rank: loopback wherever that will do. */
record MpjAddresses(InetAddress launcher, List<InetAddress> ranks) {
  /** Any port serves to look up a route. */
  private static final int SOME_PORT = 9;

  /**
   * Chooses the addresses for some hosts, given by rank.
   *
   * @param chosen the name or address by which other hosts reach this one; may be empty
   */
  static MpjAddresses of(List<String> hosts, String chosen) throws IOException {
    List<InetAddress> named = new ArrayList<>();
    List<InetAddress> remote = new ArrayList<>();
    for (String host : hosts) {
      InetAddress address = resolve(host);
      named.add(address);
      if (!isOwn(address)) {
        remote.add(address);
      }
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    List<InetAddress> oneHost = Collections.nCopies(hosts.size(), loopback);
    if (remote.isEmpty()) {
      return new MpjAddresses(loopback, oneHost);
    }
    InetAddress wanted = chosen.isEmpty() ? loopback : resolve(chosen);
    if (!isOwn(wanted)) {
      throw new IOException("KINDRED_MPJ_ADDRESS must be an address of this host, not " + chosen);
    }
    // Debian gives a host's own name a loopback address, which other hosts cannot reach.
    InetAddress here = wanted.isLoopbackAddress() ? facing(remote.getFirst()) : wanted;
    named.replaceAll(address -> address.isLoopbackAddress() ? here : address);
    return new MpjAddresses(here, named.stream().distinct().count() == 1 ? oneHost : named);
  }

  private static InetAddress resolve(String host) throws IOException {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw new IOException("the host name '" + host + "' has no address.", unknown);
    }
  }

  private static boolean isOwn(InetAddress address) throws IOException {
    return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
  }

  /** This host's address on the route to another. Connecting a datagram socket sends nothing. */
  private static InetAddress facing(InetAddress other) throws IOException {
    try (DatagramSocket socket = new DatagramSocket(null)) {
      socket.connect(new InetSocketAddress(other, SOME_PORT));
      return socket.getLocalAddress();
    }
  }
}
